//! How far each operation can slip, with every machine's order kept.

use super::{Schedule, Ticks};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slack {
    tails: Vec<Ticks>,
    slacks: Vec<Ticks>,
}

impl Slack {
    pub fn of(schedule: &Schedule) -> Self {
        let (instance, on_machine) = (schedule.instance(), schedule.machine_predecessors());
        let (makespan, setups) = (schedule.score().makespan, schedule.setups());
        let mut latest_ends = vec![makespan; instance.operation_count()];
        for operation in schedule.timetable().order().into_iter().rev().map(|operation| operation as usize) {
            let latest = |deadline: Ticks, work: Ticks, must_fit: bool| match instance.constraints() {
                Some(planning) if work > 0 => {
                    planning.calendar(schedule.machine(operation) as u32).latest(deadline, work, must_fit)
                }
                _ => (deadline - work, deadline),
            };
            let must_fit = instance.planning().is_some_and(|planning| planning.steps[operation].must_fit);
            let deadline =
                if instance.is_pinned(operation) { schedule.end(operation) } else { latest_ends[operation] };
            let (start, end) = latest(deadline, schedule.duration(operation), must_fit);
            latest_ends[operation] = end;
            let set_up_from = latest(start, setups[operation], false).0;
            for (before, needed) in
                [(instance.job_predecessor(operation), start), (on_machine[operation], set_up_from)]
            {
                before.into_iter().for_each(|before| latest_ends[before] = needed.min(latest_ends[before]));
            }
        }
        let slacks =
            latest_ends.iter().enumerate().map(|(operation, end)| end - schedule.end(operation)).collect();
        Self { slacks, tails: latest_ends.iter().map(|end| makespan - end).collect() }
    }

    /// The longest path from the operation's end to the end of the schedule.
    pub fn tail(&self, operation: usize) -> Ticks {
        self.tails[operation]
    }

    /// How much later the operation could end without lengthening the schedule.
    pub fn slack(&self, operation: usize) -> Ticks {
        self.slacks[operation]
    }
}
