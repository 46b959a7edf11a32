//! When one person or tool is at work, whatever the machine. Solvers need only the joint calendars, and charts this.

use super::{Calendar, Downtime, Planning, Shift};
use crate::model::date::WEEK;
use crate::model::{Instance, Ticks, Time};

impl Planning {
    /// It holds up to `until`. One without shifts of its own is there whenever some machine has a shift.
    pub fn presence(&self, instance: &Instance, resource: usize, until: Ticks) -> Calendar {
        let (conditions, own) = (&self.conditions, &self.conditions.resources[resource]);
        let ticks = |time: Time| time.ticks(instance.scale());
        let has_shifts = |machine| conditions.shifts_of(machine).next().is_some();
        let follows_shop = own.shifts.is_empty();
        let shifts = match follows_shop && (0..instance.machine_count()).all(has_shifts) {
            true => &conditions.shifts,
            false => &own.shifts,
        };
        let in_ticks = |seconds| ticks(conditions.in_units(seconds));
        let spans: Vec<_> = shifts
            .iter()
            .copied()
            .flat_map(Shift::spans)
            .map(|it| (in_ticks(it.0), in_ticks(it.1)))
            .collect();
        let closures = conditions.downtime.iter().filter(|it| follows_shop && it.machine.is_none());
        let clipped = |it: &Downtime| (ticks(it.from), ticks(it.to).min(until.into()));
        let away = own.absences.iter().chain(closures).map(clipped).filter(|(from, to)| from < to);
        Calendar::new(&spans, in_ticks(WEEK), ticks(conditions.week_offset()), away.collect())
    }
}
