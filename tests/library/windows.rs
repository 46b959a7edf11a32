use std::pin::pin;

use proptest::prelude::*;
use shopwright::genetic::mio::random_schedule;
use shopwright::local_search::{TabuSearch, sweep};
use shopwright::model::{Objective, Random};
use shopwright::runtime::{Context, Limits};
use shopwright::{Instance, Schedule, builtin};

use crate::shops::{cases, shops};

/// The makespans of a random schedule before and after one sweep, whose result is checked.
fn swept(instance: &Instance, size: usize, seed: u64) -> (u32, u32) {
    let (context, random) =
        (Context::new(instance, Objective::default(), Limits::NONE), &mut Random::new(seed));
    let (start, mut tabu) = (random_schedule(instance, random), TabuSearch::new(instance));
    let sweeping = pin!(sweep(&mut tabu, &context, random, start.timetable().clone(), size, 20));
    let result = Schedule::new(instance, context.drive(sweeping, u64::MAX).unwrap()).unwrap();
    (start.score().makespan, result.score().makespan)
}

#[test]
fn one_sweep_of_small_windows_shortens_a_random_schedule_by_a_fifth() {
    let (before, after) = swept(&builtin("la31").unwrap(), 60, 1);
    assert!(5 * after < 4 * before, "{before} to {after}");
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn a_sweep_is_feasible_and_never_longer(instance in shops(8, 6, 4), size in 2..20usize, seed in 0..100u64) {
        let (before, after) = swept(&instance, size, seed);
        prop_assert!(after <= before);
    }
}
