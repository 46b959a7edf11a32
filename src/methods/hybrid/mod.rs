//! The default method: a genetic algorithm whose every child is improved by tabu search.
//!
//! Path relinking as crossover follows Peng, Lü and Cheng 2015. One generation is one child.

mod founders;
mod improvement;
mod population;

use std::rc::Rc;

use super::method::{Algorithm, Configured, Engine, Method};
use super::parameters::{OBJECTIVE, Parameter, Range};
use crate::genetic::relinking::Parent;

use crate::model::{Criterion, Timetable};
use crate::proof::Prover;
use crate::runtime::{Context, Limits, Random, Search};
use founders::{first_founder, varied_founder};
use improvement::Improver;
use population::Population;

pub(super) const HYBRID: Method = Method {
    id: "hybrid",
    name: "Hybrid",
    group: "Recommended",
    idea: "Blends two good schedules into a new one, then polishes it with a fast tabu search.",
    source: "After Peng, Lü and Cheng 2015; Zhang et al. 2007; Mastrolilli and Gambardella 2000",
    limits: Limits { seconds: Some(10.0), ..Limits::NONE },
    stops_at_bound: true,
    engine: &Engine {
        parameters: &[OBJECTIVE, POPULATION, PATIENCE],
        cooperates: true,
        check: |_, _| Ok(()),
        summarise: |method| {
            format!("up to {} individuals, path relinking, tabu search", method.text(&POPULATION))
        },
        algorithm: Algorithm::Hybrid,
    },
    recipe: &[],
};

const POPULATION: Parameter =
    Parameter::new("Search", "population", "Largest population", Range::Whole(2, 200), "30")
        .about("The population stays smaller when the budget is short for the shop's size.");

const PATIENCE: Parameter =
    Parameter::new("Search", "patience", "Tabu patience", Range::Whole(1, 100_000), "8")
        .about("A tabu search ends after this many moves without gain, per operation in the shop. Annealing, which takes its place with due dates or other conditions, lasts in proportion.");

/// The population grows until this share of the budget is used, and so fits any budget.
const FOUNDING_SHARE: f64 = 0.1;
const MIN_FOUNDERS: usize = 2;
/// A large shop gets no population if its first individual alone takes more than this share.
const SOLITARY_SHARE: f64 = 0.05;

pub(super) fn start(context: Rc<Context>, random: Random, method: &Configured) -> Search {
    Box::pin(evolve(context, random, method.value(&POPULATION), method.value(&PATIENCE)))
}

async fn evolve(context: Rc<Context>, mut random: Random, max_size: usize, patience: u64) {
    let (context, random) = (&*context, &mut random);
    let mut improver = Improver::new(context);
    let mut population = Population::default();
    let proves =
        context.proves && context.suits_the_graph() && context.objective.criteria()[0] == Criterion::Makespan;
    let mut prover = proves.then(|| Prover::new(&context.instance)).flatten();
    let mut found: Option<Timetable> = None;
    let is_large = improver.is_large(&context.instance);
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
        let child = improver.improve(context, random, start, patience).await;
        let room = if founding && !is_solitary { max_size } else { size };
        if population.admit(Parent::new(&context.instance, &child), room, context).await {
            context.share(&child);
        }
        for migrant in context.take_arrivals() {
            let parent = Parent::new(&context.instance, &migrant);
            context.offer(parent.score, |best| *best = migrant);
            population.admit(parent, room, context).await;
        }
        if let Some(prover) = &mut prover {
            found = prover.take_turn(context).await;
        }
        population.describe(context);
        context.end_generation().await;
    }
}
