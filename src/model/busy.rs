//! How much of the whole plan's working time the machines are busy, with steps or with setups.

use super::Schedule;

#[doc(hidden)]
impl Schedule {
    /// Of all machines together, those without work included.
    pub fn busy_share(&self) -> f64 {
        let add = |all: (u64, u64), (busy, open)| (all.0 + busy, all.1 + open);
        share(self.busy_and_open_times().into_iter().fold((0, 0), add))
    }

    /// `None` for a machine without work.
    pub fn machine_busy_shares(&self) -> Vec<Option<f64>> {
        self.busy_and_open_times().into_iter().map(|times| (times.0 > 0).then(|| share(times))).collect()
    }

    /// For each machine, the ticks in which it is busy, and those in which it could be before the plan ends.
    fn busy_and_open_times(&self) -> Vec<(u64, u64)> {
        let (instance, end) = (self.instance(), self.score().makespan);
        let open = |machine| instance.constraints().map_or(end, |it| it.calendar(machine).worked_by(end));
        let mut times: Vec<(u64, u64)> =
            (0..instance.machine_count() as u32).map(|machine| (0, open(machine).into())).collect();
        for (operation, setup) in self.setups().into_iter().enumerate() {
            times[self.machine(operation)].0 += u64::from(self.duration(operation)) + u64::from(setup);
        }
        times
    }
}

fn share((busy, open): (u64, u64)) -> f64 {
    busy as f64 / open.max(1) as f64
}
