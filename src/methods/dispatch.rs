//! Dispatching rules: one schedule, built in a single sweep through time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::method::{Algorithm, Configured, Engine, Method};
use crate::model::planning::{Gaps, Placer};
use crate::model::{Alternative, Instance, Schedule, Ticks, Timetable};
use crate::runtime::{Context, Limits, Search};

const ENGINE: Engine = Engine {
    parameters: &[],
    cooperates: false,
    check: |_, _| Ok(()),
    summarise: |_| "one pass, with no search".to_owned(),
    algorithm: Algorithm::Dispatch,
};

const fn rule(id: &'static str, name: &'static str, idea: &'static str) -> Method {
    let source = "A textbook rule";
    Method {
        id,
        name,
        group: "Dispatching rules",
        idea,
        source,
        limits: Limits::NONE,
        stops_at_bound: true,
        engine: &ENGINE,
        recipe: &[],
    }
}

pub(super) const FIFO: Method =
    rule("fifo", "First in, first out", "A free machine takes the step that has waited longest.");
pub(super) const SPT: Method =
    rule("spt", "Shortest step first", "A free machine takes the shortest waiting step.");
pub(super) const LPT: Method =
    rule("lpt", "Longest step first", "A free machine takes the longest waiting step.");
pub(super) const MWKR: Method =
    rule("mwkr", "Most work remaining", "A free machine takes the job that has the most work left.");
pub(super) const ECT: Method = rule(
    "ect",
    "Earliest completion",
    "Of all next steps on all machines, place the one that can end first.",
);

pub(super) fn start(context: Rc<Context>, rule: &Configured) -> Search {
    let id = rule.method.id;
    Box::pin(async move {
        context.evaluate(&by_rule(&context.instance, id));
    })
}

/// A fair schedule at once, to show before any search.
pub fn first_schedule(instance: &Instance) -> Schedule {
    Schedule::new(instance, most_work_remaining(instance)).expect("dispatching gives a feasible schedule")
}

fn by_rule(instance: &Instance, id: &str) -> Timetable {
    match id {
        "fifo" => by_priority(instance, |_, ready, _| ready),
        "spt" => by_priority(instance, |_, _, duration| duration),
        "lpt" => by_priority(instance, |_, _, duration| Ticks::MAX - duration),
        "ect" => earliest_completion(instance),
        _ => most_work_remaining(instance),
    }
}

pub(super) fn most_work_remaining(instance: &Instance) -> Timetable {
    let (_, tails) = instance.job_heads_and_tails();
    by_priority(instance, |operation, _, duration| Ticks::MAX - duration - tails[operation])
}

/// Tells when operations become ready, as those that they wait for end.
struct Arrivals<'a> {
    instance: &'a Instance,
    /// For each operation, how many it still waits for and when the others are over. Empty for a textbook shop.
    waiting: Vec<(usize, Ticks)>,
}

impl<'a> Arrivals<'a> {
    /// Also returns the operations that wait for none, each with the time when it is ready.
    fn new(instance: &'a Instance) -> (Self, Vec<(usize, Ticks)>) {
        let Some(planning) = instance.restricting_planning() else {
            let first_steps = (0..instance.job_count()).map(|job| (instance.operations_of(job).start, 0));
            return (Self { instance, waiting: Vec::new() }, first_steps.collect());
        };
        let state = |operation| {
            (planning.precedence.before(operation).len(), planning.earliest_start(instance.job_of(operation)))
        };
        let waiting: Vec<_> = (0..instance.operation_count()).map(state).collect();
        let free = waiting
            .iter()
            .enumerate()
            .filter(|(_, state)| state.0 == 0)
            .map(|(operation, state)| (operation, state.1));
        let free = free.collect();
        (Self { instance, waiting }, free)
    }

    #[inline]
    fn end(&mut self, operation: usize, end: Ticks, mut arrive: impl FnMut(usize, Ticks)) {
        if self.waiting.is_empty() {
            return self.instance.job_successor(operation).into_iter().for_each(|next| arrive(next, end));
        }
        for (next, lag) in self.instance.successors(operation) {
            let (count, ready) = &mut self.waiting[next];
            (*count, *ready) = (*count - 1, (end + lag).max(*ready));
            if *count == 0 {
                arrive(next, *ready);
            }
        }
    }
}

/// A rule sees only release dates and what each step waits for. Its order and machines then get their times under all conditions.
pub(super) fn under_conditions(instance: &Instance, timetable: Timetable) -> Timetable {
    match instance.restricting_planning() {
        Some(_) => Placer::new(instance).place(&timetable.order(), &timetable.machines, Gaps::Fill).clone(),
        None => timetable,
    }
}

type MinHeap<T> = BinaryHeap<Reverse<T>>;

/// At equal times, operations join their queues before machines choose.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    OperationReady(usize),
    MachineFree(usize),
}

/// No machine idles while work waits for it. A ready operation joins the queue in which it
/// would end first; a free machine takes the lowest `priority(operation, ready, duration)`.
pub(super) fn by_priority(
    instance: &Instance,
    priority: impl FnMut(usize, Ticks, Ticks) -> u32,
) -> Timetable {
    under_conditions(instance, on_machines(instance, None, priority))
}

/// As [`by_priority`], on the given machines if there are any. It is feasible only [`under_conditions`].
pub(super) fn on_machines(
    instance: &Instance,
    machines: Option<&[u32]>,
    mut priority: impl FnMut(usize, Ticks, Ticks) -> u32,
) -> Timetable {
    let mut timetable = Timetable::blank(instance.operation_count());
    let mut queues: Vec<MinHeap<(u32, usize)>> = vec![MinHeap::new(); instance.machine_count()];
    let mut queue_ends: Vec<Ticks> = vec![0; queues.len()];
    let mut idle = vec![true; queues.len()];
    let (mut arrivals, first_steps) = Arrivals::new(instance);
    let mut events: MinHeap<(Ticks, Event)> = first_steps
        .into_iter()
        .map(|(first, ready)| Reverse((ready, Event::OperationReady(first))))
        .collect();

    while let Some(Reverse((now, event))) = events.pop() {
        let operation = match event {
            Event::OperationReady(operation) => {
                let end = |option: &Alternative| match option.duration {
                    0 => now,
                    duration => now.max(queue_ends[option.machine as usize]) + duration,
                };
                let is_allowed =
                    |option: &&Alternative| machines.is_none_or(|all| all[operation] == option.machine);
                let alternatives = instance.alternatives(operation).iter().filter(is_allowed);
                let chosen =
                    alternatives.min_by_key(|option| end(option)).expect("an operation has a machine");
                let machine = chosen.machine as usize;
                timetable.machines[operation] = chosen.machine;
                if chosen.duration > 0 {
                    queue_ends[machine] = end(chosen);
                    queues[machine].push(Reverse((priority(operation, now, chosen.duration), operation)));
                    if std::mem::take(&mut idle[machine]) {
                        events.push(Reverse((now, Event::MachineFree(machine))));
                    }
                    continue;
                }
                operation
            }
            Event::MachineFree(machine) => {
                let Some(Reverse((_, operation))) = queues[machine].pop() else {
                    idle[machine] = true;
                    continue;
                };
                events.push(Reverse((now + timetable.duration(instance, operation), event)));
                operation
            }
        };
        timetable.starts[operation] = now;
        let end = now + timetable.duration(instance, operation);
        arrivals
            .end(operation, end, |next, ready| events.push(Reverse((ready, Event::OperationReady(next)))));
    }
    timetable
}

/// The next steps that one machine could do. Steps placed elsewhere are dropped as they surface.
#[derive(Clone, Default)]
struct Offers {
    free_at: Ticks,
    /// By ready time plus duration, until they turn out to be ready before the machine is.
    arriving: MinHeap<(Ticks, usize, Ticks)>,
    /// By duration.
    waiting: MinHeap<(Ticks, usize)>,
}

impl Offers {
    /// The earliest end on this machine, and its operation.
    fn earliest(&mut self, placed: &[bool]) -> Option<(Ticks, usize)> {
        while let Some(&Reverse((end, operation, duration))) = self.arriving.peek()
            && (placed[operation] || end - duration < self.free_at)
        {
            self.arriving.pop();
            self.waiting.push(Reverse((duration, operation)));
        }
        while self.waiting.peek().is_some_and(|&Reverse((_, operation))| placed[operation]) {
            self.waiting.pop();
        }
        let arriving = self.arriving.peek().map(|&Reverse((end, operation, _))| (end, operation));
        let waiting =
            self.waiting.peek().map(|&Reverse((duration, operation))| (self.free_at + duration, operation));
        arriving.into_iter().chain(waiting).min()
    }
}

fn earliest_completion(instance: &Instance) -> Timetable {
    let mut timetable = Timetable::blank(instance.operation_count());
    let mut placed = vec![false; instance.operation_count()];
    let mut offers = vec![Offers::default(); instance.machine_count()];
    // Holds for each machine an end that is no later than its true earliest one.
    let mut promises: MinHeap<(Ticks, usize)> = MinHeap::new();
    let mut promised = vec![Ticks::MAX; offers.len()];
    let (mut arrivals, mut ready_steps) = Arrivals::new(instance);
    loop {
        while let Some((operation, ready)) = ready_steps.pop() {
            let alternatives = instance.alternatives(operation);
            if let Some(instant) = alternatives.iter().find(|option| option.duration == 0) {
                (timetable.machines[operation], timetable.starts[operation]) = (instant.machine, ready);
                arrivals.end(operation, ready, |next, ready| ready_steps.push((next, ready)));
                continue;
            }
            for &Alternative { machine, duration } in alternatives {
                let machine = machine as usize;
                offers[machine].arriving.push(Reverse((ready + duration, operation, duration)));
                if ready + duration < promised[machine] {
                    promised[machine] = ready + duration;
                    promises.push(Reverse((ready + duration, machine)));
                }
            }
        }
        let Some(Reverse((promise, machine))) = promises.pop() else {
            return under_conditions(instance, timetable);
        };
        if promise != promised[machine] {
            continue;
        }
        promised[machine] = Ticks::MAX;
        let Some((end, operation)) = offers[machine].earliest(&placed) else { continue };
        if end == promise {
            (placed[operation], offers[machine].free_at, timetable.machines[operation]) =
                (true, end, machine as u32);
            timetable.starts[operation] = end - timetable.duration(instance, operation);
            arrivals.end(operation, end, |next, ready| ready_steps.push((next, ready)));
        }
        promised[machine] = end;
        promises.push(Reverse((end, machine)));
    }
}
