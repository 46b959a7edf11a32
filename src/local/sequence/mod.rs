//! A schedule as a list of the operations that are free to move, timed exactly under any conditions.
//!
//! The disjunctive graph estimates its moves from path lengths, which breaks, setups and sums over jobs all defeat.

mod annealing;
mod moves;

use crate::model::planning::{Booking, Planning};
use crate::model::{Alternative, Criterion, Instance, Score, Ticks, Timetable, sort_by_number};
use crate::search::{Context, Random};
pub use annealing::anneal;

const NONE: u32 = u32::MAX;
/// Most moves leave the list nearly in order, which suits insertion. Beyond this, a full sort is quicker.
const MOST_SHIFTS_PER_OPERATION: usize = 16;

/// What never changes about an operation that is not pinned.
#[derive(Clone, Copy)]
struct Step {
    job: u32,
    /// The job's step before it, unless that is pinned.
    previous: u32,
    /// By its release date, the present, and any pinned step just before it.
    earliest: Ticks,
    /// The start of a pinned step just after it.
    deadline: Ticks,
}

#[derive(Clone, Copy, Default)]
struct Timing {
    booking: Booking,
    /// The free operation before it on its machine.
    before: u32,
    /// How many of that machine's pinned steps lie before it.
    pins_passed: u32,
}

/// One schedule. Its `timings` and `choices` are by operation, and hold the pinned ones too.
#[derive(Default)]
struct State {
    order: Vec<u32>,
    choices: Vec<Alternative>,
    timings: Vec<Timing>,
    loads: Vec<Ticks>,
    /// By how much the pins are missed. The schedule is feasible only if this is zero.
    overrun: u64,
    score: Score,
}

impl State {
    fn copy_from(&mut self, other: &Self) {
        self.order.clone_from(&other.order);
        self.choices.clone_from(&other.choices);
        self.timings.clone_from(&other.timings);
        self.loads.clone_from(&other.loads);
        (self.overrun, self.score) = (other.overrun, other.score);
    }

    fn end(&self, operation: usize) -> Ticks {
        self.timings[operation].booking.end
    }

    fn start(&self, operation: u32) -> Ticks {
        self.timings[operation as usize].booking.start
    }

    fn write(&self, timetable: &mut Timetable) {
        for (operation, (choice, timing)) in self.choices.iter().zip(&self.timings).enumerate() {
            (timetable.machines[operation], timetable.starts[operation]) =
                (choice.machine, timing.booking.start);
        }
    }

    /// Brings the list back into order of start, so that nearness in it is nearness in time. No time changes.
    fn tidy(&mut self) {
        let mut shifts = 0;
        for place in 1..self.order.len() {
            let (operation, mut hole) = (self.order[place], place);
            while hole > 0 && self.start(self.order[hole - 1]) > self.start(operation) {
                self.order[hole] = self.order[hole - 1];
                hole -= 1;
            }
            self.order[hole] = operation;
            shifts += place - hole;
            if shifts > MOST_SHIFTS_PER_OPERATION * self.order.len() {
                return sort_by_number(&mut self.order, |&it| self.timings[it as usize].booking.start.into());
            }
        }
    }
}

pub struct Sequence {
    instance: Instance,
    planning: Planning,
    steps: Vec<Step>,
    last_steps: Vec<usize>,
    mean_weight: f64,
    /// For each machine, its last free operation so far.
    lasts: Vec<u32>,
    current: State,
    trial: State,
    scratch: moves::Scratch,
}

impl Sequence {
    pub fn new(instance: &Instance) -> Self {
        let planning = instance.planning().cloned().unwrap_or_else(|| Planning::plain(instance));
        let pin_of = |operation: Option<usize>| planning.steps[operation?].pin;
        let step = |operation| {
            let (job, before) = (instance.job_of(operation), instance.job_predecessor(operation));
            Step {
                job: job as u32,
                previous: before.filter(|_| pin_of(before).is_none()).map_or(NONE, |it| it as u32),
                earliest: pin_of(before).map_or(0, |pin| pin.end).max(planning.earliest_start(job)),
                deadline: pin_of(instance.job_successor(operation)).map_or(Ticks::MAX, |pin| pin.start),
            }
        };
        Self {
            instance: instance.clone(),
            steps: (0..instance.operation_count()).map(step).collect(),
            last_steps: (0..instance.job_count()).map(|job| instance.operations_of(job).end - 1).collect(),
            mean_weight: (planning.jobs.iter().map(|job| job.weight).sum::<f64>()
                / planning.jobs.len() as f64)
                .max(f64::EPSILON),
            lasts: vec![NONE; instance.machine_count()],
            current: State::default(),
            trial: State::default(),
            scratch: moves::Scratch::new(instance),
            planning,
        }
    }

    /// `order` lists every operation once, each job's in their own order.
    pub fn load(&mut self, order: &[u32], machines: &[u32]) {
        let Self { instance, planning, trial, .. } = self;
        trial.order = order.iter().copied().filter(|&it| planning.steps[it as usize].pin.is_none()).collect();
        trial.timings = vec![Timing::default(); order.len()];
        trial.loads = vec![0; instance.machine_count()];
        trial.choices.clear();
        for (operation, timing) in trial.timings.iter_mut().enumerate() {
            let options = instance.alternatives(operation);
            let choice = match planning.steps[operation].pin {
                Some(pin) => {
                    (timing.booking.start, timing.booking.end) = (pin.start, pin.end);
                    options.iter().find(|it| it.machine == pin.machine).copied()
                }
                // An operation that can take no time does so: that delays nothing.
                None => options.iter().find(|it| it.duration == 0).copied(),
            };
            let choice = choice.unwrap_or_else(|| planning.usable(instance, operation, machines[operation]));
            trial.loads[choice.machine as usize] += choice.duration;
            trial.choices.push(choice);
        }
        self.evaluate(0);
        self.accept();
    }

    pub fn operations_to_move(&self) -> usize {
        self.current.order.len()
    }

    /// `None` while a pin is missed.
    pub fn score(&self) -> Option<Score> {
        (self.current.overrun == 0).then_some(self.current.score)
    }

    pub fn timetable(&self) -> Timetable {
        let mut timetable = Timetable::blank(self.steps.len());
        self.current.write(&mut timetable);
        timetable
    }

    /// Makes a random move on a copy, times it, and offers it.
    /// Returns `None` if the move drawn changes nothing, and else its score if it is feasible.
    pub async fn try_move(
        &mut self,
        context: &Context,
        random: &mut Random,
        aim: Criterion,
    ) -> Option<Option<Score>> {
        self.trial.copy_from(&self.current);
        let first = self.change(random, aim);
        let retimed = first.map_or(0, |first| self.trial.order.len() - first);
        let outcome = first.map(|first| {
            self.evaluate(first);
            context.count_move();
            let score = (self.trial.overrun == 0).then_some(self.trial.score);
            score.inspect(|&score| context.offer(score, |best| self.trial.write(best)))
        });
        context.spend(100 + self.steps.len() + 3 * self.last_steps.len() + 8 * retimed).await;
        outcome
    }

    /// Goes on from the last move that was tried.
    pub fn accept(&mut self) {
        std::mem::swap(&mut self.current, &mut self.trial);
        self.current.tidy();
    }

    /// Times the trial from a place in its list on, and scores it.
    fn evaluate(&mut self, first: usize) {
        let Self { planning, steps, lasts, trial, .. } = self;
        let State { order, choices, timings, .. } = trial;
        lasts.fill(NONE);
        let mut overrun = 0;
        for &operation in &order[..first] {
            let (choice, index) = (choices[operation as usize], operation as usize);
            if choice.duration > 0 {
                lasts[choice.machine as usize] = operation;
            }
            overrun += u64::from(timings[index].booking.end.saturating_sub(steps[index].deadline));
        }
        for &operation in &order[first..] {
            let (index, step, choice) =
                (operation as usize, steps[operation as usize], choices[operation as usize]);
            let ready = timings.get(step.previous as usize).map_or(step.earliest, |it| it.booking.end);
            timings[index] = if choice.duration == 0 {
                Timing {
                    booking: Booking { start: ready, end: ready, family: 0 },
                    before: NONE,
                    pins_passed: 0,
                }
            } else {
                let before = std::mem::replace(&mut lasts[choice.machine as usize], operation);
                let (last, pinned) =
                    (timings.get(before as usize), &planning.pinned[choice.machine as usize]);
                let passed = last.map_or_else(
                    || pinned.partition_point(|it| it.start <= ready),
                    |it| it.pins_passed as usize,
                );
                let last = last.map(|it| it.booking).or(pinned[..passed].last().copied());
                let (booking, more) = planning.slot(index, choice, ready, last, &pinned[passed..]);
                Timing { booking, before, pins_passed: (passed + more) as u32 }
            };
            overrun += u64::from(timings[index].booking.end.saturating_sub(step.deadline));
        }
        trial.overrun = overrun;

        let hours = |(machine, &last): (usize, &u32)| {
            let free = trial.timings.get(last as usize).map_or(0, |it| it.booking.end);
            let end = planning.pinned[machine].last().map_or(free, |it| it.end.max(free));
            (trial.loads[machine], planning.calendar(machine as u32).worked_by(end))
        };
        let mut score = Score::of_machines(lasts.iter().enumerate().map(hours));
        for (&terms, &last) in planning.jobs.iter().zip(&self.last_steps) {
            score.add_job(terms, trial.end(last));
        }
        trial.score = score;
    }
}
