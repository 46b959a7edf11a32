//! Evolution on the disjunctive graph, for the makespan.
//!
//! Path relinking as crossover follows Peng, Lü and Cheng 2015. One generation is one child.

use super::founders::{first_founder, varied_founder};
use super::improvement::improve;
use super::population::Population;
use crate::genetic::relinking::Parent;
use crate::local_search::{TabuSearch, window_size};
use crate::model::{Criterion, Timetable};
use crate::proof::Prover;
use crate::runtime::{Context, Random};

/// The population grows until this share of the budget is used, and so fits any budget.
const FOUNDING_SHARE: f64 = 0.1;
const MIN_FOUNDERS: usize = 2;
/// The distance required between individuals at the start, as a share of the mean distance between the founders.
const INITIAL_DISTANCE: f64 = 0.35;
/// A large shop gets no population if its first individual alone takes more than this share.
const SOLITARY_SHARE: f64 = 0.05;

pub(super) async fn evolve(context: &Context, random: &mut Random, max_size: usize, patience: u64) {
    let mut tabu = TabuSearch::new(&context.instance);
    let mut population = Population::<Parent>::new(INITIAL_DISTANCE);
    let proves =
        context.proves && context.suits_the_graph() && context.objective.criteria()[0] == Criterion::Makespan;
    let mut prover = proves.then(|| Prover::new(&context.instance)).flatten();
    let mut found: Option<Timetable> = None;
    let is_large = window_size(&context.instance).is_some();
    let mut is_solitary = false;
    for generation in 0.. {
        let size = population.len();
        is_solitary |= is_large && generation == 1 && context.progress() > SOLITARY_SHARE;
        let founding = size < MIN_FOUNDERS || (size < max_size && context.progress() < FOUNDING_SHARE);
        let unpack = |timetable: Timetable| (timetable.order(), timetable.machines);
        let start = match found.take() {
            Some(timetable) => unpack(timetable),
            None if is_solitary => unpack(context.best()),
            None if generation == 0 => unpack(first_founder(context, random).await),
            None if founding => unpack(varied_founder(context, random).await),
            None => {
                let (parent, guide) = population.pick_parents(random);
                let share = 0.3 + 0.2 * random.fraction();
                parent.relink(guide, share, context, random).await
            }
        };
        let patience = if is_solitary { patience * (generation + 1) } else { patience };
        let child = improve(&mut tabu, context, random, start, patience).await;
        let room = if founding && !is_solitary { max_size } else { size };
        if population.admit(Parent::new(&context.instance, &child), room, context, context.progress()).await {
            context.share(&child);
        }
        for migrant in context.take_arrivals() {
            let parent = Parent::new(&context.instance, &migrant);
            context.offer(parent.score, |best| *best = migrant);
            population.admit(parent, room, context, context.progress()).await;
        }
        if let Some(prover) = &mut prover {
            found = prover.take_turn(context).await;
        }
        population.describe(context);
        context.end_generation().await;
    }
}
