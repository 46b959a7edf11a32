//! Evolution on the network, for shops small enough to have thousands of children. A child inherits whole jobs.

use super::pace::Pace;
use super::population::{Individual, Population};
use super::rules::Rules;
use super::upbringing::Record;
use crate::local_search::{Aims, Network};
use crate::model::{Instance, Score, Ticks, Timetable};
use crate::runtime::{Context, Random};

/// The share of children that are searched for a criterion that only breaks ties.
const LATER_CRITERIA: f64 = 0.15;
/// Founders are added for this share of the budget, so that the population fits it.
const FOUNDING_SHARE: f64 = 0.006;
const MIN_FOUNDERS: usize = 8;
/// The distance required between members at the start, as a share of the mean distance between the founders.
const INITIAL_DISTANCE: f64 = 0.35;
/// The share of children whose times are the mean of their parents'.
const BLENDING: f64 = 0.5;
/// How many of a child's jobs are shifted on average, by up to which share of the plan, and how many of them only in part.
const SHIFTED_JOBS: f64 = 0.6;
const LONGEST_SHIFT: f64 = 0.6;
const PARTIAL_SHIFTS: f64 = 0.3;
/// The share of children in which a step gets a machine at random.
const REROUTING: f64 = 0.3;

struct Member {
    score: Score,
    timetable: Timetable,
}

impl Individual for Member {
    fn score(&self) -> &Score {
        &self.score
    }

    fn distance(&self, other: &Self) -> u64 {
        let starts = self.timetable.starts.iter().zip(&other.timetable.starts);
        starts.map(|(own, other)| u64::from(own.abs_diff(*other))).sum()
    }

    fn work(&self) -> usize {
        self.timetable.starts.len() / 2
    }

    fn genes(&self) -> (Vec<u32>, &[u32]) {
        (self.timetable.order(), &self.timetable.machines)
    }
}

/// Each job has its times, machines and people from one parent. Or its times are the mean of both. Now and then a job is shifted.
fn cross(instance: &Instance, [first, second]: [&Member; 2], random: &mut Random) -> Timetable {
    let (mut child, blends) = (first.timetable.clone(), random.chance(BLENDING));
    let span = first.score.makespan - first.timetable.starts.iter().copied().min().unwrap_or(0);
    for job in 0..instance.job_count() {
        let (operations, other, takes) = (instance.operations_of(job), &second.timetable, random.chance(0.5));
        let distance = match random.chance(SHIFTED_JOBS / instance.job_count() as f64) {
            true => {
                f64::from(span)
                    * LONGEST_SHIFT
                    * (2.0 * random.fraction() - 1.0)
                    * libm::cbrt(random.fraction())
            }
            false => 0.0,
        };
        // Sometimes only its beginning goes earlier, or only its end later.
        let pivot = random.chance(PARTIAL_SHIFTS).then(|| operations.start + random.below(operations.len()));
        for operation in operations {
            let stays =
                pivot.is_some_and(|pivot| if distance < 0.0 { operation > pivot } else { operation < pivot });
            let distance = if stays { 0.0 } else { distance };
            let [own, theirs] = [child.starts[operation], other.starts[operation]];
            let start = if blends {
                own.midpoint(theirs)
            } else if takes {
                theirs
            } else {
                own
            };
            child.starts[operation] = (f64::from(start) + f64::from(span) + distance) as Ticks;
            if takes {
                child.machines[operation] = other.machines[operation];
                child.held.get_mut(operation).into_iter().for_each(|held| *held = other.held[operation]);
            }
        }
    }
    let operation = random.below(child.starts.len());
    let options = instance.alternatives(operation);
    if random.chance(REROUTING) {
        child.machines[operation] = options[random.below(options.len())].machine;
    }
    child
}

pub(super) async fn breed(
    (network, rules): (&mut Network<'_>, &mut Rules<'_>),
    context: &Context,
    random: &mut Random,
    pace: &mut Pace<'_>,
    max_size: usize,
) {
    let mut population = Population::<Member>::new(INITIAL_DISTANCE);
    let mut record = Record::default();
    let (founding_until, mut emigrant) = (pace.progress() + FOUNDING_SHARE, None::<(Score, Timetable)>);
    loop {
        let size = population.len();
        let founding =
            size < MIN_FOUNDERS.min(max_size) || (size < max_size && pace.progress() < founding_until);
        let (upbringing, began, mut to_beat) = (record.draw(random), context.work_done(), None);
        if size == 0 {
            network.load_timetable(&context.best());
        } else if founding {
            rules.dispatch_varied(network, context, random).await;
        } else {
            let (first, second) = population.pick_parents(random);
            to_beat = [first.score, second.score].into_iter().min_by(|a, b| context.objective.compare(a, b));
            upbringing.decode(network, context, &cross(&context.instance, [first, second], random)).await;
        }
        let ranks = pace.open_ranks();
        let rank = ranks[if random.chance(LATER_CRITERIA) { random.below(ranks.len()) } else { 0 }];
        let child = match upbringing.improve(network, context, random, &Aims::new(context, rank)).await {
            Some(score) => Member { score, timetable: network.timetable() },
            None => {
                let timetable = network.timetable_meeting_pins();
                Member { score: context.evaluate(&timetable), timetable }
            }
        };
        context.spend(30 * child.timetable.starts.len()).await;
        let succeeded = to_beat.is_some_and(|score| context.objective.compare(&child.score, &score).is_lt());
        record.add(upbringing, succeeded, context.work_done() - began);
        let room = if founding { max_size } else { size };
        if founding || population.could_keep(&child.score, context) {
            let copy = (child.score, child.timetable.clone());
            if population.admit(child, room, context, pace.progress()).await
                && emigrant
                    .as_ref()
                    .is_none_or(|(score, _)| context.objective.compare(&copy.0, score).is_lt())
            {
                emigrant = Some(copy);
            }
        }
        if pace.is_generation_over() {
            emigrant.take().into_iter().for_each(|(_, timetable)| context.share(&timetable));
            for timetable in context.take_arrivals() {
                let migrant = Member { score: context.evaluate(&timetable), timetable };
                population.admit(migrant, room, context, pace.progress()).await;
            }
            population.describe(context);
            pace.keep().await;
        }
    }
}
