//! Pins what the default method finds and how much it works for it, so that a changed search path
//! or a costlier step shows without a timer. Change a line only with benchmark figures to show why.

use shopwright::catalogue::Generator;
use shopwright::run::{Assignment, Run};
use shopwright::{Instance, builtin};

use crate::shops::generations;

fn counters(instance: &Instance, most_generations: u64, most_evaluations: Option<u64>) -> String {
    let mut settings = generations("hybrid", most_generations);
    settings.evaluations = most_evaluations;
    let mut run = Run::new(Assignment::alone(instance, &settings)).unwrap();
    run.advance(u64::MAX);
    let report = run.report();
    let makespan = report.best.unwrap().score(instance).makespan;
    let (bound, ending, done) = (report.lower_bound, report.ending.unwrap().id(), report.counters);
    format!(
        "{bound} to {makespan}, {ending}: {} generations, {} evaluations, {} moves, {} work",
        done.generations,
        done.evaluations,
        done.moves,
        run.work_done()
    )
}

fn generated(jobs: usize, machines: usize, flexibility: usize) -> Instance {
    Generator { jobs, machines, times: 1..=99, flexibility, seed: 1 }.instance().unwrap()
}

#[test]
fn a_classical_shop() {
    assert_eq!(
        counters(&builtin("abz7").unwrap(), 30, None),
        "651 to 664, budget: 30 generations, 119047 evaluations, 118414 moves, 89077795 work"
    );
}

#[test]
fn a_proof_of_optimality() {
    assert_eq!(
        counters(&builtin("la19").unwrap(), 10_000, None),
        "842 to 842, optimal: 18 generations, 29057 evaluations, 27385 moves, 25599193 work"
    );
}

#[test]
fn a_flexible_shop() {
    assert_eq!(
        counters(&generated(15, 8, 3), 30, None),
        "601 to 644, budget: 30 generations, 38329 evaluations, 38071 moves, 40262307 work"
    );
}

#[test]
fn a_shop_searched_in_windows() {
    assert_eq!(
        counters(&generated(40, 40, 1), 1, Some(30_000)),
        "2617 to 3198, budget: 0 generations, 30000 evaluations, 29997 moves, 27832646 work"
    );
}

#[test]
fn a_shop_with_conditions() {
    assert_eq!(
        counters(&builtin("machine-week").unwrap(), 5, None),
        "152 to 198, budget: 5 generations, 37506 evaluations, 37499 moves, 17652670 work"
    );
}

#[test]
fn a_shop_with_people() {
    assert_eq!(
        counters(&builtin("make-to-order").unwrap(), 1, Some(10_000)),
        "6430 to 10674, budget: 0 generations, 10000 evaluations, 9997 moves, 10972928 work"
    );
}
