//! Times as people read them: dates where the shop has a start date, and numbers elsewhere.

use super::date::Date;
use super::planning::Planning;
use super::{Instance, Ticks};

impl Planning {
    fn date(&self, instance: &Instance, ticks: f64) -> Option<Date> {
        let seconds = instance.scale().units(ticks) * f64::from(self.conditions.unit_seconds?);
        Some(self.conditions.start?.plus(seconds.round().clamp(-1e15, 1e15) as i64))
    }

    /// As [`Instance::moment`], for an instance that does not have this planning yet.
    pub(super) fn moment(&self, instance: &Instance, ticks: Ticks) -> String {
        self.date(instance, ticks.into()).map_or_else(|| instance.scale().format(ticks), Date::short)
    }
}

#[doc(hidden)]
impl Instance {
    /// To the nearest second. `None` for a shop without a start date.
    pub fn date(&self, ticks: f64) -> Option<Date> {
        self.planning()?.date(self, ticks)
    }

    /// `Mon 8 Mar 06:30`, or a number alone.
    pub fn moment(&self, ticks: Ticks) -> String {
        self.date(ticks.into()).map_or_else(|| self.scale().format(ticks), Date::short)
    }

    /// For a heading above [`moment`](Self::moment)s. Dates have none.
    pub fn moment_unit(&self) -> &str {
        if self.date(0.0).is_some() { "" } else { self.time_unit() }
    }

    /// `Mon 8 Mar 06:30`, or a number with the unit.
    pub fn moment_with_unit(&self, ticks: Ticks) -> String {
        self.date(ticks.into()).map_or_else(|| self.length(ticks), Date::short)
    }

    /// `45 min`.
    pub fn length(&self, ticks: Ticks) -> String {
        format!("{} {}", self.scale().format(ticks), self.time_unit()).trim_end().to_owned()
    }

    /// A sum of times, which may be large or weighted, to two decimals and without the unit.
    pub fn total(&self, ticks: f64) -> String {
        ((self.scale().units(ticks) * 100.0).round() / 100.0).to_string()
    }

    /// A job's due date, which may lie before time zero.
    pub fn due_in_words(&self, job: usize) -> Option<String> {
        let due = self.job_terms(job).due? as f64;
        Some(self.date(due).map_or_else(|| self.total(due), Date::short))
    }
}
