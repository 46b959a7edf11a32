//! The ways to turn inherited times into a good schedule. Those that succeed on a shop get most of the work.

use crate::local_search::{Aims, Heat, Network, Rule};
use crate::model::{Score, Timetable};
use crate::runtime::{Context, Random};

/// What is kept of the record after each child.
const MEMORY: f64 = 0.999;
/// Every way gets about this share of the work of the most successful.
const LEAST_SHARE: f64 = 0.03;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Decoder {
    /// Each machine and person keeps to the inherited order.
    InOrder,
    /// A step that can be done before the next in that order arrives goes first.
    Active,
    /// No machine waits, and a step may take any machine and anyone.
    NonDelay,
}

#[derive(Clone, Copy)]
enum Search {
    None,
    /// With its patience. Where tabu search does not suit, annealing takes about as long.
    Tabu(usize),
    /// With its sweeps.
    Annealing(usize),
}

const WAYS: [(Decoder, Search); 7] = [
    (Decoder::Active, Search::Tabu(6)),
    (Decoder::InOrder, Search::Tabu(6)),
    (Decoder::Active, Search::None),
    (Decoder::NonDelay, Search::None),
    (Decoder::NonDelay, Search::Tabu(20)),
    (Decoder::InOrder, Search::Annealing(12)),
    (Decoder::InOrder, Search::Tabu(80)),
];

/// A child's first temperature is drawn between these, in mean durations, since no one value suits all shops.
const HEAT: (f64, f64) = (0.03, 1.0);
/// Its last, as a share of the first.
const COOLING: f64 = 0.2;

/// One of the ways.
#[derive(Clone, Copy)]
pub(super) struct Upbringing(usize);

impl Upbringing {
    pub async fn decode(self, network: &mut Network<'_>, context: &Context, child: &Timetable) {
        let decoder = WAYS[self.0].0;
        if decoder == Decoder::InOrder {
            network.load_timetable(child);
            return context.spend(50 * child.starts.len()).await;
        }
        let (priorities, waits): (Vec<f32>, _) =
            (child.starts.iter().map(|&start| start as f32).collect(), decoder == Decoder::Active);
        let machines = waits.then_some(&child.machines[..]);
        let rule = Rule {
            priorities: &priorities,
            per_setup: 1.0,
            per_slowness: 2.0,
            tolerance: 1.3,
            waits,
            machines,
        };
        network.dispatch(context, &rule).await;
    }

    /// Returns the score that it reaches, unless that misses a pin.
    pub async fn improve(
        self,
        network: &mut Network<'_>,
        context: &Context,
        random: &mut Random,
        aims: &Aims<'_>,
    ) -> Option<Score> {
        let sweeps = match WAYS[self.0].1 {
            Search::None => {
                context.count_evaluation();
                return network.offer(context);
            }
            Search::Tabu(patience) if network.suits_tabu_search(aims) => {
                return network.tabu_search(context, random, aims, patience).await;
            }
            Search::Tabu(patience) => patience / 3,
            Search::Annealing(sweeps) => sweeps,
        };
        let hottest = HEAT.0 * libm::pow(HEAT.1 / HEAT.0, random.fraction());
        let temperatures = (hottest, COOLING * hottest);
        let heat = Heat { temperatures, sweeps, draws: 1.0, slope: 0.3 };
        network.anneal(context, random, aims, heat).await
    }
}

/// For each way, of late: its children, those that beat both their parents, and its work.
#[derive(Default)]
pub(super) struct Record([[f64; 3]; WAYS.len()]);

impl Record {
    /// Each way's share of the work follows its successes for the work that it took.
    pub fn draw(&self, random: &mut Random) -> Upbringing {
        if let Some(untried) = self.0.iter().position(|&[.., work]| work == 0.0) {
            return Upbringing(untried);
        }
        let rates = self.0.map(|[_, successes, work]| successes / work);
        let best = rates.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let chance = |way: usize| {
            ((rates[way] / best) * (rates[way] / best) + LEAST_SHARE) * self.0[way][0] / self.0[way][2]
        };
        let mut drawn = random.fraction() * (0..WAYS.len()).map(chance).sum::<f64>();
        let is_drawn = |&way: &usize| {
            drawn -= chance(way);
            drawn < 0.0
        };
        Upbringing((0..WAYS.len()).find(is_drawn).unwrap_or(0))
    }

    pub fn add(&mut self, Upbringing(way): Upbringing, succeeded: bool, work: u64) {
        self.0.as_flattened_mut().iter_mut().for_each(|figure| *figure *= MEMORY);
        let [children, successes, all_work] = self.0[way];
        self.0[way] =
            [children + 1.0, successes + f64::from(u8::from(succeeded)), all_work + work.max(1) as f64];
    }
}
