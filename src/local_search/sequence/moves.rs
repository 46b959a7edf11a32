//! Random moves, most of them on the critical path of a job that matters to the criterion.
//!
//! An operation that moves in the list takes along what its job needs, so no move makes a cycle.

use super::{NONE, Sequence, State};
use crate::model::planning::{ANY, Direction, NOBODY, Placed};
use crate::model::{Criterion, Instance, Ticks};
use crate::runtime::Random;

/// The share of moves that take any operation at all. Off the path lie the ones that hold a better place.
const ANYWHERE: f64 = 0.15;
const WHOLE_JOB: f64 = 0.06;
const OTHER_MACHINE: f64 = 0.35;
/// Of the moves of a step that holds a person or a tool: those that pick another, and those that pass their other steps.
const OTHER_RESOURCE: f64 = 0.15;
const ALONG_RESOURCE: f64 = 0.4;
/// The chance that a move along a machine passes one operation more.
const FURTHER: f64 = 0.4;

pub(super) struct Scratch {
    path: Vec<u32>,
    carried: Vec<u32>,
    /// Those whose operations are being taken along.
    jobs: Vec<bool>,
    machines: Vec<bool>,
}

impl Scratch {
    pub fn new(instance: &Instance) -> Self {
        let (jobs, machines) = (vec![false; instance.job_count()], vec![false; instance.machine_count()]);
        Self { path: Vec::new(), carried: Vec::new(), jobs, machines }
    }
}

impl State {
    /// The free operation that had this one's operator or tool last, and when it let go.
    fn last_holder(&self, operation: u32) -> Option<(Ticks, u32)> {
        let held = Some(self.mode(operation).held).filter(|&held| held != [NOBODY; 2])?;
        // The list is in order of start.
        let earlier = &self.order[..self.order.partition_point(|&it| self.start(it) < self.start(operation))];
        earlier.iter().rev().find_map(|&other| {
            let Placed { mode, booking } = self.timings[other as usize].placed;
            let shared = booking.holds(mode.held).filter(|&(resource, _)| held.contains(&(resource as u32)));
            shared.map(|(_, until)| (until, other)).max()
        })
    }
}

impl Sequence {
    /// Changes the trial, which is a copy of the current state. Returns the first place in its list that is affected.
    pub(super) fn change(&mut self, random: &mut Random, aim: Criterion) -> Option<usize> {
        let last = self.path_end(random, aim)?;
        if random.chance(WHOLE_JOB) {
            let any = self.current.order[random.below(self.current.order.len())];
            let job = self.steps[if random.chance(0.5) { last } else { any } as usize].job;
            return self.shift_job(job as usize, random);
        }
        self.trace(last, random);
        let path = if random.chance(ANYWHERE) { &self.current.order } else { &self.scratch.path };
        let operation = path[random.below(path.len())];
        let place = self.trial.order.iter().position(|&it| it == operation)?;
        if self.trial.choices[operation as usize].duration == 0 {
            return None;
        }
        if self.planning.modes.is_staffed(operation as usize) && random.chance(OTHER_RESOURCE) {
            return self.change_wish(operation as usize, random).map(|()| place);
        }
        if self.instance.alternatives(operation as usize).len() > 1 && random.chance(OTHER_MACHINE) {
            self.change_machine(operation as usize, random)?;
            let moved = if random.chance(0.4) { None } else { self.move_along_machine(place, random) };
            return Some(moved.unwrap_or(place));
        }
        self.move_along_machine(place, random)
    }

    /// A move keeps each job's own order. This mends the arcs between jobs, and returns the first place that is affected.
    pub(super) fn keep_links(&mut self, first: usize, random: &mut Random) -> usize {
        if !self.planning.precedence.links_jobs() {
            return first;
        }
        let direction = if random.chance(0.5) { Direction::Earlier } else { Direction::Later };
        self.planning.precedence.repair(&mut self.trial.order, direction);
        let differs =
            self.trial.order[..first].iter().zip(&self.current.order).position(|(new, old)| new != old);
        differs.unwrap_or(first)
    }

    /// The operation whose end the move should bring forward.
    fn path_end(&self, random: &mut Random, aim: Criterion) -> Option<u32> {
        let state = &self.current;
        let any = *state.order.get(random.below(state.order.len()))?;
        if state.overrun > 0 {
            let missing =
                state.order.iter().filter(|&&it| state.end(it as usize) > self.steps[it as usize].deadline);
            return missing.clone().nth(random.below(missing.count())).copied();
        }
        let matters = |&job: &usize| {
            let (last, terms) = (self.last_steps[job], self.planning.jobs[job]);
            self.planning.pin(last).is_none()
                && match aim {
                    Criterion::Makespan => self.job_end(state, job) == state.score.makespan,
                    Criterion::Tardiness | Criterion::LateJobs => {
                        terms.lateness(self.job_end(state, job)) > 0
                    }
                    _ => true,
                }
        };
        let jobs = (0..self.last_steps.len()).filter(matters);
        Some(jobs.clone().nth(random.below(jobs.count())).map_or(any, |job| self.last_steps[job] as u32))
    }

    /// Lists the operations that `last` waits for, each for the next.
    fn trace(&mut self, last: u32, random: &mut Random) {
        let (state, path) = (&self.current, &mut self.scratch.path);
        path.clear();
        let (mut operation, mut coins) = (last, random.bits());
        while operation != NONE {
            path.push(operation);
            let index = operation as usize;
            let (planning, before) = (&self.planning, state.timings[index].before);
            let held_up = planning.precedence.held_up_by(index, |before| state.end(before));
            let ready = held_up.map_or(0, |(ready, _)| ready).max(self.steps[index].earliest);
            let previous =
                held_up.filter(|&(_, it)| planning.pin(it).is_none()).map_or(NONE, |(_, it)| it as u32);
            let set_up = |before: usize| {
                state.end(before) + self.planning.setup(state.choices[index].machine, before, index)
            };
            coins = coins.rotate_right(1);
            let on_machine = if before == NONE { 0 } else { set_up(before as usize) };
            operation = match state.last_holder(operation).filter(|&(until, _)| until > on_machine.max(ready))
            {
                Some((_, holder)) => holder,
                None if before != NONE && on_machine + (coins & 1) > ready => before,
                None => previous,
            };
        }
    }

    fn change_machine(&mut self, operation: usize, random: &mut Random) -> Option<()> {
        let (options, old) = (self.instance.alternatives(operation), self.trial.choices[operation]);
        let new = *options.iter().filter(|&&it| it != old).nth(random.below(options.len() - 1))?;
        self.planning.is_usable(operation, new).then(|| self.trial.choices[operation] = new)
    }

    /// Names the step's operator and tool, or leaves them to the timing.
    fn change_wish(&mut self, operation: usize, random: &mut Random) -> Option<()> {
        let modes = self.planning.modes_wished(operation, self.trial.choices[operation], [ANY; 2]);
        let is_named = self.trial.wishes[operation] != [ANY; 2];
        let wish = match is_named && random.chance(0.5) {
            true => [ANY; 2],
            false => modes.clone().nth(random.below(modes.count()))?.held,
        };
        (std::mem::replace(&mut self.trial.wishes[operation], wish) != wish).then_some(())
    }

    /// Moves the operation at `place` past one or more of its machine's, its operator's or its tool's, in either direction.
    fn move_along_machine(&mut self, place: usize, random: &mut Random) -> Option<usize> {
        let (order, choices) = (&self.trial.order, &self.trial.choices);
        let machine = choices[order[place] as usize].machine;
        let held = |place: usize| self.current.mode(order[place]).held;
        let along_resources = held(place) != [NOBODY; 2] && random.chance(ALONG_RESOURCE);
        let is_rival = |&other: &usize| match along_resources {
            true => (0..2).any(|kind| held(place)[kind] != NOBODY && held(place)[kind] == held(other)[kind]),
            false => choices[order[other] as usize].machine == machine,
        };
        let count =
            1 + std::iter::repeat_with(|| random.chance(FURTHER)).take_while(|&further| further).count();
        let keeps_other_machines = random.chance(0.6) && !along_resources;
        if random.chance(0.55) {
            let target = (0..place).rev().filter(is_rival).take(count).last()?;
            self.bring_to_front(target..place + 1, keeps_other_machines);
            Some(target)
        } else {
            let end = (place + 1..order.len()).filter(is_rival).take(count).last()? + 1;
            self.trial.order[place..end].reverse();
            self.bring_to_front(place..end, keeps_other_machines);
            self.trial.order[place..end].reverse();
            Some(place)
        }
    }

    /// Moves the last operation of a part of the list ahead of the rest, with its job's other operations there.
    /// To keep the order on the other machines, all that those wait for comes along too.
    fn bring_to_front(&mut self, part: std::ops::Range<usize>, keeps_other_machines: bool) {
        let Scratch { carried, jobs, machines, .. } = &mut self.scratch;
        let (part, choices) = (&mut self.trial.order[part], &self.trial.choices);
        let owners = |operation: u32| {
            (self.steps[operation as usize].job as usize, choices[operation as usize].machine as usize)
        };
        let (own_job, own_machine) = owners(part[part.len() - 1]);
        jobs[own_job] = true;
        carried.clear();
        for place in (0..part.len()).rev() {
            let (job, machine) = owners(part[place]);
            if jobs[job] || machines[machine] {
                (jobs[job], machines[machine]) = (true, keeps_other_machines && machine != own_machine);
                carried.push(part[place]);
            } else {
                part[place + carried.len()] = part[place];
            }
        }
        for (place, &operation) in part.iter_mut().zip(carried.iter().rev()) {
            let (job, machine) = owners(operation);
            (*place, jobs[job], machines[machine]) = (operation, false, false);
        }
    }

    /// Moves all of a job's operations in the list, as if the job were earlier or later by a random time.
    fn shift_job(&mut self, job: usize, random: &mut Random) -> Option<usize> {
        let (current, steps) = (&self.current, &self.steps);
        let span = current.score.makespan - current.start(current.order[0]);
        let distance = (f64::from(span) * random.fraction() * random.fraction() / 2.0) as Ticks;
        let is_earlier = random.chance(0.5);
        let shifted = |operation| {
            let start = current.start(operation);
            if is_earlier { start.saturating_sub(distance) } else { start.saturating_add(distance) }
        };
        let is_own = |operation: &u32| steps[*operation as usize].job as usize == job;
        let mut own = current.order.iter().copied().filter(is_own).peekable();
        self.trial.order.clear();
        for &other in current.order.iter().filter(|it| !is_own(it)) {
            self.trial
                .order
                .extend(std::iter::from_fn(|| own.next_if(|&it| shifted(it) <= current.start(other))));
            self.trial.order.push(other);
        }
        self.trial.order.extend(own);
        self.trial.order.iter().zip(&current.order).position(|(new, old)| new != old)
    }
}
