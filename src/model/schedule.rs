//! Schedules, and the figures that describe them.

use serde::{Deserialize, Serialize};

use super::checker::{self, Entry, Infeasible};
use super::planning::Planning;
use super::{Instance, Score, Ticks, sort_by_number};

/// A machine and a start for each operation, as a solver proposes them. Not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timetable {
    pub machines: Vec<u32>,
    pub starts: Vec<Ticks>,
}

impl Timetable {
    /// Everything on the first machine at time zero, to be filled in.
    pub fn blank(operations: usize) -> Self {
        Self { machines: vec![0; operations], starts: vec![0; operations] }
    }

    /// The operations by start. Ties keep their job's order, so this order can be executed.
    pub fn order(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.starts.len() as u32).collect();
        sort_by_number(&mut order, |&operation| self.starts[operation as usize].into());
        order
    }

    /// Zero on a machine that cannot do the operation, which the checker reports.
    pub fn duration(&self, instance: &Instance, operation: usize) -> Ticks {
        instance.duration_on(operation, self.machines[operation] as usize).unwrap_or(0)
    }

    /// Later than its start plus its duration if it pauses over a break.
    pub fn end(&self, instance: &Instance, operation: usize) -> Ticks {
        let (start, duration) = (self.starts[operation], self.duration(instance, operation));
        match instance.constraints().filter(|_| duration > 0) {
            Some(planning) => planning.calendar(self.machines[operation]).earliest(start, duration, false).1,
            None => start.saturating_add(duration),
        }
    }

    pub fn score(&self, instance: &Instance) -> Score {
        let mut score = Score::of_machines(self.machine_loads_and_hours(instance).into_iter());
        for job in 0..instance.job_count() {
            score.add_job(instance.job_terms(job), self.end(instance, instance.operations_of(job).end - 1));
        }
        score
    }

    /// Each machine's working time, and the time that it is open until it has finished.
    fn machine_loads_and_hours(&self, instance: &Instance) -> Vec<(Ticks, Ticks)> {
        let mut machines = vec![(0, (0, 0)); instance.machine_count()];
        for (operation, (&machine, &start)) in self.machines.iter().zip(&self.starts).enumerate() {
            let duration = self.duration(instance, operation);
            if duration > 0 {
                let (load, last) = &mut machines[machine as usize];
                (*load, *last) = (*load + duration, (start, duration).max(*last));
            }
        }
        let with_hours = |(machine, (load, (start, duration))): (u32, (Ticks, (Ticks, Ticks)))| {
            let open = instance.constraints().map_or(start, |it| it.calendar(machine).worked_by(start));
            (load, open.saturating_add(duration))
        };
        (0..).zip(machines).map(with_hours).collect()
    }
}

/// Where and when one step of a job is done. Numbers count from 0; times are in the user's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The job.
    pub job: usize,
    /// The step within the job.
    pub step: usize,
    /// The machine that does it.
    pub machine: usize,
    /// When it starts.
    pub start: f64,
    /// When it ends.
    pub end: f64,
}

/// A schedule that has passed the checker, with its instance.
#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    instance: Instance,
    timetable: Timetable,
    ends: Vec<Ticks>,
    score: Score,
}

impl Schedule {
    /// The shop that this schedule is for.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// When the last operation ends, in the user's unit.
    pub fn makespan(&self) -> f64 {
        self.instance.scale().units(self.score.makespan)
    }

    /// The mean, over the machines that work, of working time divided by their open time until they finish.
    pub fn utilisation(&self) -> f64 {
        self.score.utilisation
    }

    /// The working time of the busiest machine, in the user's unit.
    pub fn max_load(&self) -> f64 {
        self.instance.scale().units(self.score.max_load)
    }

    /// How late each job ends, times its weight, added up, in the user's unit. Zero without due dates.
    pub fn tardiness(&self) -> f64 {
        self.instance.scale().units(self.score.tardiness)
    }

    /// Every operation, job by job and step by step.
    pub fn placements(&self) -> impl Iterator<Item = Placement> {
        let scale = self.instance.scale();
        (0..self.ends.len()).map(move |operation| Placement {
            job: self.instance.job_of(operation),
            step: self.instance.step_of(operation),
            machine: self.machine(operation),
            start: scale.units(self.start(operation)),
            end: scale.units(self.end(operation)),
        })
    }
}

#[doc(hidden)]
impl Schedule {
    pub fn new(instance: &Instance, timetable: Timetable) -> Result<Self, Infeasible> {
        let placed = (0..instance.operation_count()).zip(timetable.machines.iter().zip(&timetable.starts));
        let entries: Vec<Entry> = placed
            .map(|(operation, (&machine, &start))| Entry {
                job: instance.job_of(operation),
                step: instance.step_of(operation),
                machine: machine as usize,
                start: start.into(),
                end: timetable.end(instance, operation).into(),
            })
            .collect();
        checker::check(instance, &entries)?;
        Ok(Self::checked(instance, timetable, entries.iter().map(|entry| entry.end as Ticks).collect()))
    }

    /// Starts between two ticks move down to the earlier one, which keeps a schedule feasible.
    pub fn from_entries(instance: &Instance, entries: &[Entry]) -> Result<Self, Infeasible> {
        checker::check(instance, entries)?;
        let mut timetable = Timetable::blank(instance.operation_count());
        let mut ends = vec![0; instance.operation_count()];
        for entry in entries {
            let operation = instance.operations_of(entry.job).start + entry.step;
            timetable.machines[operation] = entry.machine as u32;
            timetable.starts[operation] = entry.start as Ticks;
            ends[operation] = timetable.end(instance, operation);
        }
        Ok(Self::checked(instance, timetable, ends))
    }

    fn checked(instance: &Instance, timetable: Timetable, ends: Vec<Ticks>) -> Self {
        Self { instance: instance.clone(), score: timetable.score(instance), timetable, ends }
    }

    pub fn timetable(&self) -> &Timetable {
        &self.timetable
    }

    /// The figures in ticks.
    pub fn score(&self) -> Score {
        self.score
    }

    pub fn machine(&self, operation: usize) -> usize {
        self.timetable.machines[operation] as usize
    }

    pub fn start(&self, operation: usize) -> Ticks {
        self.timetable.starts[operation]
    }

    pub fn end(&self, operation: usize) -> Ticks {
        self.ends[operation]
    }

    /// The working time, without pauses.
    pub fn duration(&self, operation: usize) -> Ticks {
        self.timetable.duration(&self.instance, operation)
    }

    pub fn job_end(&self, job: usize) -> Ticks {
        self.ends[self.instance.operations_of(job).end - 1]
    }

    /// Zero for a job that ends in time.
    pub fn lateness(&self, job: usize) -> Ticks {
        self.instance.job_terms(job).lateness(self.job_end(job))
    }

    /// For each operation, the working time that its machine needs to set up for it.
    pub fn setups(&self) -> Vec<Ticks> {
        let Some(planning) = self.instance.constraints() else { return vec![0; self.ends.len()] };
        let setup = |(operation, before): (usize, Option<usize>)| {
            before.map_or(0, |before| planning.setup(self.timetable.machines[operation], before, operation))
        };
        self.machine_predecessors().into_iter().enumerate().map(setup).collect()
    }

    /// Each machine's operations by start, those of length zero included.
    pub fn machine_sequences(&self) -> Vec<Vec<usize>> {
        let mut sequences = vec![Vec::new(); self.instance.machine_count()];
        for operation in self.timetable.order() {
            sequences[self.machine(operation as usize)].push(operation as usize);
        }
        sequences
    }

    /// The operation that holds each one's machine just before it. Those of length zero hold no machine.
    pub fn machine_predecessors(&self) -> Vec<Option<usize>> {
        let mut predecessors = vec![None; self.ends.len()];
        for mut sequence in self.machine_sequences() {
            sequence.retain(|&operation| self.duration(operation) > 0);
            sequence.windows(2).for_each(|pair| predecessors[pair[1]] = Some(pair[0]));
        }
        predecessors
    }

    /// The critical path, cut wherever it changes machine.
    pub fn critical_blocks(&self) -> Vec<Vec<usize>> {
        self.critical_path()
            .chunk_by(|&a, &b| self.machine(a) == self.machine(b))
            .map(<[usize]>::to_vec)
            .collect()
    }

    /// A chain of operations, each waiting for the one before, that ends at the makespan.
    /// It begins at time zero unless the schedule waits without need, or for a release date or a pin.
    pub fn critical_path(&self) -> Vec<usize> {
        let on_machine = self.machine_predecessors();
        let last = self.ends.iter().position(|&end| end == self.score.makespan);
        let mut path: Vec<usize> = std::iter::successors(last, |&operation| {
            let before = [on_machine[operation], self.instance.job_predecessor(operation)];
            match self.instance.constraints() {
                None => {
                    before.into_iter().flatten().find(|&before| self.end(before) == self.start(operation))
                }
                Some(planning) => self.holder(planning, operation, before),
            }
        })
        .collect();
        path.reverse();
        path
    }

    /// Of an operation's predecessors on its machine and in its job, the one that lets it start last.
    fn holder(
        &self,
        planning: &Planning,
        operation: usize,
        [on_machine, in_job]: [Option<usize>; 2],
    ) -> Option<usize> {
        let machine = self.timetable.machines[operation];
        let set_up = |before: usize| planning.set_up(machine, self.end(before), before, operation);
        let holders = [in_job.map(|it| (self.end(it), it)), on_machine.map(|it| (set_up(it), it))];
        let (ready, holder) = holders.into_iter().flatten().max_by_key(|&(ready, _)| ready)?;
        let is_free = !self.instance.is_pinned(operation);
        (is_free && ready >= planning.earliest_start(self.instance.job_of(operation))).then_some(holder)
    }
}
