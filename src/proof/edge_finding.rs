//! Edge finding (Carlier and Pinson 1994), in Nuijten's quadratic form, with a reason for each step.
//!
//! If an operation and a set of others on its machine cannot all be done by the set's deadline,
//! the operation comes after the whole set.

use super::domains::{Conflict, Domains, Literal, Reason, Value};
use super::precedences::Moment;

/// An operation on one machine that can do it.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub is_here: Literal,
    pub start: Moment,
    pub end: Moment,
    pub duration: Value,
}

impl Task {
    fn mirrored(self) -> Self {
        Self { start: self.end.mirrored(), end: self.start.mirrored(), ..self }
    }

    pub fn changed_since(&self, event: usize, domains: &Domains) -> bool {
        [self.start.side, self.end.side.opposite(), self.is_here.side]
            .into_iter()
            .any(|side| domains.latest(side) >= Some(event))
    }
}

#[derive(Clone, Copy)]
struct Window {
    release: Value,
    deadline: Value,
    duration: Value,
    /// The earliest end of the set's tasks from this one on.
    set_end: Value,
    task: u32,
}

#[derive(Default)]
pub(super) struct EdgeFinder {
    tasks: Vec<Task>,
    /// By release.
    windows: Vec<Window>,
}

impl EdgeFinder {
    pub fn propagate(
        &mut self,
        tasks: &[Task],
        domains: &mut Domains,
        work: &mut usize,
    ) -> Result<(), Conflict> {
        self.tasks.clear();
        self.tasks.extend(tasks.iter().filter(|task| domains.holds(task.is_here)));
        *work += 3 * self.tasks.len() * (self.tasks.len() + 10);
        self.raise_releases(domains)?;
        self.tasks.iter_mut().for_each(|task| *task = task.mirrored());
        self.raise_releases(domains)
    }

    fn raise_releases(&mut self, domains: &mut Domains) -> Result<(), Conflict> {
        self.windows.clear();
        let mut longest = 0;
        for (task, &Task { start, end, duration, .. }) in (0..).zip(&self.tasks) {
            let (release, deadline) = (start.earliest(domains), -end.mirrored().earliest(domains));
            let place = self.windows.partition_point(|window| window.release <= release);
            self.windows.insert(place, Window { release, deadline, duration, set_end: 0, task });
            longest = longest.max(duration);
        }
        for last in 0..self.windows.len() {
            let deadline = self.windows[last].deadline;
            let (mut left, mut set_end) = (0, Value::MIN);
            for window in self.windows.iter_mut().rev() {
                let in_set = window.deadline <= deadline;
                left += if in_set { window.duration } else { 0 };
                set_end = set_end.max(if in_set { window.release + left } else { Value::MIN });
                window.set_end = set_end;
            }
            if set_end > deadline {
                return Err(self.overload(deadline, set_end, domains));
            }
            // The place from which the set ends latest, among those passed, and that end.
            let mut fullest = (0, Value::MIN);
            for (place, window) in self.windows.iter().enumerate() {
                if set_end + longest <= deadline || left == 0 {
                    break;
                }
                let own = (place, window.release + left);
                if window.deadline <= deadline {
                    fullest = if own.1 > fullest.1 { own } else { fullest };
                    left -= window.duration;
                    continue;
                }
                let (first, end) = if own.1 > fullest.1 { own } else { fullest };
                if end + window.duration > deadline {
                    self.put_last(*window, first, deadline, end + window.duration - 1, domains)?;
                }
            }
        }
        Ok(())
    }

    /// The tasks from `first` on that are due by `deadline`, with their places.
    fn set(&self, first: usize, deadline: Value) -> impl Iterator<Item = (usize, &Window)> {
        self.windows.iter().enumerate().skip(first).filter(move |(_, window)| window.deadline <= deadline)
    }

    /// The last place from which the set ends no earlier than `end`.
    fn core(&self, end: Value) -> usize {
        self.windows.partition_point(|window| window.set_end >= end) - 1
    }

    fn overload(&self, deadline: Value, set_end: Value, domains: &mut Domains) -> Conflict {
        let (first, begin) = (self.core(set_end), domains.causes.len() as u32);
        for (_, window) in self.set(first, deadline) {
            self.confine(window, self.windows[first].release, set_end - 1, domains);
        }
        Conflict(!Literal::TRUE, Reason::Listed(begin, domains.causes.len() as u32))
    }

    /// `window` and the set from `first` on cannot all end by `too_early`, and the set must.
    fn put_last(
        &self,
        window: Window,
        first: usize,
        deadline: Value,
        too_early: Value,
        domains: &mut Domains,
    ) -> Result<(), Conflict> {
        let (task, Window { release, set_end, .. }) = (self.tasks[window.task as usize], self.windows[first]);
        if domains.holds(task.start.at_least(set_end)) {
            return Ok(());
        }
        let (core, begin) = (self.core(set_end), domains.causes.len() as u32);
        domains.causes.extend([task.is_here, task.start.at_least(release)]);
        for (place, member) in self.set(first, deadline) {
            self.confine(
                member,
                if place < core { release } else { self.windows[core].release },
                too_early,
                domains,
            );
        }
        domains.set(task.start.at_least(set_end), Reason::Listed(begin, domains.causes.len() as u32))
    }

    fn confine(&self, window: &Window, from: Value, until: Value, domains: &mut Domains) {
        let task = self.tasks[window.task as usize];
        domains.causes.extend([
            task.is_here,
            task.start.at_least(from),
            task.end.mirrored().at_least(-until),
        ]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The earliest starts after edge finding, given each task's release, deadline and duration.
    fn releases(windows: &[(Value, Value, Value)]) -> Option<Vec<Value>> {
        let mut domains = Domains::new();
        let task = |&(release, deadline, duration): &(Value, Value, Value)| {
            let start = Moment { side: domains.add_variable(release, deadline - duration), offset: 0 };
            Task { is_here: Literal::TRUE, start, end: start.plus(duration), duration }
        };
        let tasks: Vec<Task> = windows.iter().map(task).collect();
        EdgeFinder::default().propagate(&tasks, &mut domains, &mut 0).ok()?;
        Some(tasks.iter().map(|task| task.start.earliest(&domains)).collect())
    }

    #[test]
    fn a_task_that_fits_before_each_of_two_but_not_before_both_goes_last() {
        assert_eq!(releases(&[(0, 17, 6), (1, 11, 4), (1, 11, 3)]), Some(vec![8, 1, 1]));
        assert_eq!(releases(&[(0, 17, 6), (1, 13, 4), (1, 13, 3)]), Some(vec![0, 1, 1]));
    }

    #[test]
    fn more_work_than_time_is_a_conflict() {
        assert_eq!(releases(&[(0, 8, 3), (0, 8, 3), (0, 8, 3)]), None);
        assert!(releases(&[(0, 9, 3), (0, 9, 3), (0, 9, 3)]).is_some());
    }
}
