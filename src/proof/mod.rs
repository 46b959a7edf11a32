//! Proofs that no schedule ends by a deadline, by clause learning with edge finding.
//!
//! Each proof raises the lower bound. One for a deadline just short of the best schedule shows it optimal.

mod activity;
mod clauses;
mod domains;
mod edge_finding;
mod encoding;
mod ladder;
mod learning;
mod precedences;

mod solver;

use crate::model::{Instance, Ticks, Timetable};
use crate::runtime::Context;
use encoding::Encoding;
use ladder::Ladder;
use solver::{Answer, Solver};

/// The prover's share of its worker's work, where a proof of optimality is out of reach.
const SMALL_SHARE: f64 = 0.04;
/// Its share where one is in reach, and for its first trials.
const LARGE_SHARE: f64 = 0.6;
/// Enough to prove most shops of a few dozen operations, and to tell how the cost grows on the others.
const TRIAL_WORK: u64 = 20_000_000;
/// Forecasts run high, since the cost grows more slowly near the end.
const OPTIMISM: f64 = 8.0;

pub struct Prover {
    solver: Solver,
    ladder: Ladder,
    /// The deadline that the solver is working on.
    deadline: Option<Ticks>,
    /// The work that it may still do before the search's next turn.
    credit: f64,
    /// The run's work at the end of the last turn.
    work_seen: u64,
    has_given_up: bool,
}

impl Prover {
    /// `None` for a shop that is too large.
    pub fn new(instance: &Instance) -> Option<Self> {
        Encoding::fits(instance).then(|| Self {
            solver: Solver::new(instance),
            ladder: Ladder::default(),
            deadline: None,
            credit: 0.0,
            work_seen: 0,
            has_given_up: false,
        })
    }

    /// Works for its share of what the search did since the last turn, and raises the context's bound.
    /// Returns a schedule shorter than the context's best, if it meets one on its way.
    pub async fn take_turn(&mut self, context: &Context) -> Option<Timetable> {
        let makespan = context.best_score()?.makespan;
        let work_left = context.work_done() as f64 * (1.0 / context.progress() - 1.0);
        let is_in_reach = self.ladder.work() < TRIAL_WORK
            || self.ladder.forecast(context.lower_bound(), makespan) < OPTIMISM * work_left;
        let share = if is_in_reach { LARGE_SHARE } else { SMALL_SHARE };
        self.credit += (context.work_done() - self.work_seen) as f64 * share / (1.0 - share);
        let found = self.work(context, makespan).await;
        self.work_seen = context.work_done();
        found
    }

    async fn work(&mut self, context: &Context, makespan: Ticks) -> Option<Timetable> {
        if self.deadline.is_some_and(|deadline| deadline >= makespan) && makespan > context.lower_bound() {
            self.deadline = Some(makespan - 1);
            self.solver.prefer(&context.best());
            self.solver.tighten(makespan - 1);
        }
        while self.credit > 0.0 && !self.has_given_up && context.lower_bound() < makespan {
            let deadline = *self.deadline.get_or_insert_with(|| {
                let deadline = self.ladder.next_deadline(context.lower_bound(), makespan);
                self.solver.prefer(&context.best());
                self.solver.ask(deadline);
                deadline
            });
            let (work, answer) = self.solver.step();
            self.credit -= work as f64;
            self.ladder.count(work as u64);
            match answer {
                Some(Answer::Impossible) => {
                    self.deadline = None;
                    self.ladder.reach(deadline + 1);
                    context.raise_lower_bound(deadline + 1);
                }
                Some(Answer::Found(timetable)) => return Some(timetable),
                Some(Answer::Unknown) => self.has_given_up = true,
                None if self.ladder.steps_back() => self.deadline = None,
                None => {}
            }
            context.spend(work).await;
        }
        None
    }
}
