//! A schedule as a list of the operations that are free to move, timed exactly under any conditions.
//!
//! The disjunctive graph estimates its moves from path lengths, which breaks, setups and sums over jobs all defeat.

mod annealing;
mod moves;

use crate::model::planning::{ANY, Booking, Direction, Held, Mode, Occupancy, Placed, Planning, overlap_end};
use crate::model::{Alternative, Criterion, Instance, Score, Ticks, Timetable, sort_by_number};
use crate::runtime::{Context, Random};
pub use annealing::anneal;

const NONE: u32 = u32::MAX;
/// Most moves leave the list nearly in order, which suits insertion. Beyond this, a full sort is quicker.
const MOST_SHIFTS_PER_OPERATION: usize = 16;

/// What never changes about an operation that is not pinned.
#[derive(Clone, Copy)]
struct Step {
    job: u32,
    /// By its release date and the present.
    earliest: Ticks,
    /// By when the pinned steps that wait for it need it to end.
    deadline: Ticks,
}

#[derive(Clone, Copy)]
struct Timing {
    placed: Placed,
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
    /// The operator and the tool that each is to have. Empty if the shop needs none.
    wishes: Vec<Held>,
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
        self.wishes.clone_from(&other.wishes);
        self.timings.clone_from(&other.timings);
        self.loads.clone_from(&other.loads);
        (self.overrun, self.score) = (other.overrun, other.score);
    }

    fn end(&self, operation: usize) -> Ticks {
        self.timings[operation].placed.booking.end
    }

    fn mode(&self, operation: u32) -> Mode {
        self.timings[operation as usize].placed.mode
    }

    fn start(&self, operation: u32) -> Ticks {
        self.timings[operation as usize].placed.booking.start
    }

    fn write(&self, timetable: &mut Timetable) {
        timetable.held.resize(self.wishes.len(), [ANY; 2]);
        self.timings
            .iter()
            .enumerate()
            .for_each(|(operation, timing)| timetable.set(operation, timing.placed));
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
                return sort_by_number(&mut self.order, |&it| {
                    self.timings[it as usize].placed.booking.start.into()
                });
            }
        }
    }
}

/// The end of the list so far, for one step on its machine.
struct Behind<'a> {
    planning: &'a Planning,
    last: Option<&'a Timing>,
    resources_free: &'a [Ticks],
}

impl Occupancy for Behind<'_> {
    #[inline]
    fn on_machine(&self, operation: usize, mode: Mode, ready: Ticks) -> (Booking, usize) {
        let pinned = &self.planning.pinned[mode.machine as usize];
        let passed = self
            .last
            .map_or_else(|| pinned.partition_point(|it| it.start <= ready), |it| it.pins_passed as usize);
        let last = self.last.map(|it| it.placed.booking).or(pinned[..passed].last().copied());
        let (booking, more) = self.planning.slot(operation, mode, ready, last, &pinned[passed..]);
        (booking, passed + more)
    }

    fn busy_until(&self, resource: usize, span: (Ticks, Ticks)) -> Option<Ticks> {
        let free = self.resources_free[resource];
        if span.0 < free { Some(free) } else { overlap_end(&self.planning.pinned_spans[resource], span) }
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
    /// For each resource, when its last free operation so far lets go of it.
    resources_free: Vec<Ticks>,
    current: State,
    trial: State,
    scratch: moves::Scratch,
}

impl Sequence {
    fn job_end(&self, state: &State, job: usize) -> Ticks {
        state.end(self.last_steps[job]) + self.planning.jobs[job].final_wait
    }

    pub fn new(instance: &Instance) -> Self {
        let planning = instance.planning().cloned().unwrap_or_else(|| Planning::plain(instance));
        let step = |operation| {
            let job = instance.job_of(operation);
            let deadline =
                planning.precedence.latest_end(operation, |after| Some(planning.pin(after)?.booking.start));
            Step {
                job: job as u32,
                earliest: planning.earliest_start(job),
                deadline: deadline.unwrap_or(Ticks::MAX),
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
            resources_free: vec![0; instance.resources().len()],
            current: State::default(),
            trial: State::default(),
            scratch: moves::Scratch::new(instance),
            planning,
        }
    }

    /// `order` lists every operation once, each job's in their own order. With `held` empty, the timing picks the people.
    pub fn load(&mut self, order: &[u32], machines: &[u32], held: &[Held]) {
        let Self { instance, planning, trial, .. } = self;
        trial.order = order.iter().copied().filter(|&it| planning.pin(it as usize).is_none()).collect();
        if planning.precedence.links_jobs() {
            planning.precedence.repair(&mut trial.order, Direction::Later);
        }
        trial.wishes = held.to_vec();
        trial.wishes.resize(if planning.modes.is_empty() { 0 } else { order.len() }, [ANY; 2]);
        trial.loads = vec![0; instance.machine_count()];
        trial.choices.clear();
        trial.timings.clear();
        for (operation, &wanted) in machines.iter().enumerate() {
            let placed = planning.pin(operation).unwrap_or_else(|| {
                // An operation that can take no time does so: that delays nothing.
                let instant = instance.alternatives(operation).iter().find(|it| it.duration == 0).copied();
                let choice = instant.unwrap_or_else(|| planning.usable(instance, operation, wanted));
                Placed { mode: choice.into(), booking: Booking::default() }
            });
            let Mode { machine, duration, .. } = placed.mode;
            trial.loads[machine as usize] += duration;
            trial.choices.push(Alternative { machine, duration });
            trial.timings.push(Timing { placed, before: NONE, pins_passed: 0 });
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
        let first = self.change(random, aim).map(|first| self.keep_links(first, random));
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
        let Self { planning, steps, lasts, resources_free, trial, .. } = self;
        let State { order, choices, wishes, timings, loads, .. } = trial;
        lasts.fill(NONE);
        resources_free.fill(0);
        let mut overrun = 0;
        for (place, &operation) in order.iter().enumerate() {
            let (index, choice) = (operation as usize, choices[operation as usize]);
            if place >= first {
                let ready = planning.precedence.ready_at(index, |before| timings[before].placed.booking.end);
                let (before, wish) =
                    (lasts[choice.machine as usize], wishes.get(index).copied().unwrap_or([ANY; 2]));
                let behind = Behind { planning, last: timings.get(before as usize), resources_free };
                let (placed, passed) =
                    planning.place(index, choice, wish, ready.max(steps[index].earliest), &behind);
                let old = timings[index].placed.mode;
                loads[old.machine as usize] -= old.duration;
                loads[choice.machine as usize] += placed.mode.duration;
                let before = if placed.mode.duration > 0 { before } else { NONE };
                timings[index] = Timing { placed, before, pins_passed: passed as u32 };
            }
            let Placed { mode, booking } = timings[index].placed;
            if mode.duration > 0 {
                lasts[mode.machine as usize] = operation;
                booking.holds(mode.held).for_each(|(resource, until)| resources_free[resource] = until);
            }
            overrun += u64::from(booking.end.saturating_sub(steps[index].deadline));
        }
        trial.overrun = overrun;

        let hours = |(machine, &last): (usize, &u32)| {
            let free = trial.timings.get(last as usize).map_or(0, |it| it.placed.booking.end);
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
