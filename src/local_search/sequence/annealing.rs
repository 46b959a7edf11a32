//! Simulated annealing, once for each criterion, without giving up anything on the ones before it.

use super::{Sequence, State};
use crate::model::planning::{Gaps, Placer};
use crate::model::{Criterion, Timetable};
use crate::runtime::{Context, Random};

/// The first temperature is drawn between these, as shares of a mean step's duration, since no one value suits all shops.
const HEAT: (f64, f64) = (0.1, 2.0);
/// The last temperature, as such a share.
const COLD: f64 = 0.02;
/// With fewer tries than this for each operation, a search starts colder: it has no time to recover.
const TRIES_TO_RECOVER: f64 = 100.0;
/// What the jobs' mean end counts beside the criterion. It gives a slope to the plateaus.
const SLOPE: f64 = 0.1;

/// Returns the best schedule met in `tries` moves for the first criterion, and half as many for each other.
pub async fn anneal(
    sequence: &mut Sequence,
    context: &Context,
    random: &mut Random,
    (order, machines): (&[u32], &[u32]),
    tries: u64,
) -> Timetable {
    sequence.load(order, machines, &[]);
    let mut best = match sequence.score() {
        Some(_) => sequence.timetable(),
        None => Placer::new(&context.instance).place(order, machines, Gaps::Leave).clone(),
    };
    let mut best_score = context.evaluate(&best);
    context.spend(50 * order.len()).await;
    let (criteria, operations) = (context.objective.criteria(), sequence.operations_to_move());
    let step = f64::from(context.instance.total_min_duration()) / order.len() as f64;
    for (rank, &aim) in criteria.iter().enumerate().take_while(|_| operations > 0) {
        if rank > 0 {
            sequence.load(&best.order(), &best.machines, &best.held);
        }
        let tries = if rank == 0 { tries } else { tries / 2 };
        let haste = (tries as f64 / operations as f64 / TRIES_TO_RECOVER).min(1.0);
        let heat = (HEAT.0 * libm::pow(HEAT.1 / HEAT.0, random.fraction()) * haste * haste).max(COLD);
        let cooling = libm::pow(COLD / heat, 1.0 / tries as f64);
        let (mut temperature, mut energy) = (heat * step, sequence.energy(&sequence.current, aim, step));
        for _ in 0..tries {
            if aim.is_at_bound(&best_score, context.lower_bound()) {
                break;
            }
            temperature *= cooling;
            let Some(score) = sequence.try_move(context, random, aim).await else { continue };
            let reached = sequence.energy(&sequence.trial, aim, step);
            let is_best = score.is_some_and(|score| context.objective.compare(&score, &best_score).is_lt());
            let is_accepted = match score {
                _ if is_best => true,
                _ if sequence.current.overrun > 0 => sequence.trial.overrun <= sequence.current.overrun,
                None => false,
                Some(score) => {
                    criteria[..rank].iter().all(|earlier| earlier.cost(&score) <= earlier.cost(&best_score))
                        && (reached <= energy
                            || reached - energy < -temperature * libm::log(random.fraction()))
                }
            };
            if is_accepted {
                sequence.accept();
                energy = reached;
            }
            if is_best {
                best_score = sequence.current.score;
                sequence.current.write(&mut best);
            }
        }
    }
    best
}

impl Sequence {
    /// The criterion in ticks, smoothed. `step` is the mean duration.
    fn energy(&self, state: &State, aim: Criterion, step: f64) -> f64 {
        let (score, jobs) = (&state.score, self.last_steps.len() as f64);
        let slope = SLOPE * score.flow_time as f64 / jobs;
        let lateness = |job: usize| f64::from(self.planning.jobs[job].lateness(self.job_end(state, job)));
        match aim {
            Criterion::Makespan => f64::from(score.makespan) + slope,
            Criterion::MaxLoad => {
                f64::from(score.max_load)
                    + SLOPE * f64::from(state.loads.iter().sum::<u32>()) / state.loads.len() as f64
            }
            Criterion::Utilisation => (1.0 - score.utilisation) * step * self.steps.len() as f64,
            Criterion::FlowTime => score.flow_time as f64,
            Criterion::Tardiness => score.tardiness / self.mean_weight + slope,
            // A job that is nearly in time pulls hardest, and a hopeless one may go last.
            Criterion::LateJobs => {
                let pulls =
                    (0..self.last_steps.len()).map(|job| lateness(job) / (lateness(job) + 3.0 * step + 1.0));
                2.0 * step * (f64::from(score.late_jobs) + 2.0 * pulls.sum::<f64>()) + slope
            }
        }
    }
}
