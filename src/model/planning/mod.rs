//! Release and due dates, setups, working hours and pins, and the one rule by which solvers honour them.

mod calendar;
mod compile;
mod conditions;
mod landmarks;
mod lengths;
mod pins;
mod placer;
mod setups;

use serde::{Deserialize, Serialize};

use super::{Alternative, Instance, Ticks};
pub use calendar::Calendar;
pub(super) use compile::{attach, too_long};
pub use conditions::{Conditions, Downtime, Due, Order, Setup, Shift, StepRule};
pub use placer::{Gaps, Placer};
use setups::Setups;

/// The [`Conditions`] in ticks, ready for the solvers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Planning {
    pub conditions: Conditions,
    /// Whether anything here bears on when a step can be done. Due dates do not.
    pub constrains: bool,
    pub now: Ticks,
    pub jobs: Vec<JobTerms>,
    pub steps: Vec<StepTerms>,
    /// Each machine's pinned steps that take time, by start.
    pub pinned: Vec<Vec<Booking>>,
    /// One way to do all steps that precede a pinned one in time, for when a solver's own way fails.
    lead_ins: Vec<(u32, Pin)>,
    setups: Setups,
    calendars: Vec<Calendar>,
    calendar_of: Vec<u32>,
}

/// Weights are never NaN.
impl Eq for Planning {}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct JobTerms {
    pub release: Ticks,
    pub due: Option<i64>,
    pub weight: f64,
}

impl JobTerms {
    /// Of a job in a textbook shop.
    pub const NONE: Self = Self { release: 0, due: None, weight: 1.0 };

    /// Zero for a job that ends in time.
    #[inline]
    pub fn lateness(&self, end: Ticks) -> Ticks {
        self.due.map_or(0, |due| (i64::from(end) - due).clamp(0, Ticks::MAX.into()) as Ticks)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StepTerms {
    pub family: u32,
    pub must_fit: bool,
    pub pin: Option<Pin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pin {
    pub machine: u32,
    pub start: Ticks,
    pub end: Ticks,
}

/// A step on a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Booking {
    pub start: Ticks,
    pub end: Ticks,
    pub family: u32,
}

impl Planning {
    #[inline]
    pub fn calendar(&self, machine: u32) -> &Calendar {
        &self.calendars[self.calendar_of[machine as usize] as usize]
    }

    /// The working time that a machine needs between two operations.
    #[inline]
    pub fn setup(&self, machine: u32, before: usize, after: usize) -> Ticks {
        self.setups.time(machine, self.steps[before].family, self.steps[after].family)
    }

    /// The earliest start of a job's steps that are not pinned.
    pub fn earliest_start(&self, job: usize) -> Ticks {
        self.jobs[job].release.max(self.now)
    }

    /// Whether a step that is not pinned is sure to find room on this machine.
    #[inline]
    pub fn is_usable(&self, operation: usize, option: Alternative) -> bool {
        !self.steps[operation].must_fit || option.duration <= self.calendar(option.machine).longest_stretch()
    }

    /// The alternative on the wanted machine, or else the first that is usable.
    pub fn usable(&self, instance: &Instance, operation: usize, wanted: u32) -> Alternative {
        let mut usable = instance.alternatives(operation).iter().filter(|&&it| self.is_usable(operation, it));
        *usable
            .clone()
            .find(|it| it.machine == wanted)
            .or_else(|| usable.next())
            .expect("the builder checks it")
    }

    /// When a machine that ends `before` at `free` is set up for `operation`.
    pub fn set_up(&self, machine: u32, free: Ticks, before: usize, operation: usize) -> Ticks {
        self.changed_over(machine, free, self.steps[before].family, self.steps[operation].family)
    }

    /// When a machine that is free at `free` has changed over.
    #[inline]
    fn changed_over(&self, machine: u32, free: Ticks, from: u32, to: u32) -> Ticks {
        match self.setups.time(machine, from, to) {
            0 => free,
            setup => self.calendar(machine).earliest(free, setup, false).1,
        }
    }

    /// The earliest booking for a step that takes time and is `ready`, on a machine whose last step was `before`.
    #[inline]
    fn booking_after(
        &self,
        operation: usize,
        option: Alternative,
        ready: Ticks,
        before: Option<Booking>,
    ) -> Booking {
        let (StepTerms { family, must_fit, .. }, machine) = (self.steps[operation], option.machine);
        // No setup is planned into the past.
        let free = before.map_or(0, |it| self.changed_over(machine, it.end.max(self.now), it.family, family));
        let (start, end) = self.calendar(machine).earliest(ready.max(free), option.duration, must_fit);
        Booking { start, end, family }
    }

    /// Whether the machine has time to do `booking` and then to set up for `next`.
    #[inline]
    fn goes_ahead(&self, machine: u32, booking: Booking, next: Booking) -> bool {
        booking.end <= next.start
            && self.changed_over(machine, booking.end, booking.family, next.family) <= next.start
    }

    /// As [`booking_after`](Self::booking_after), and ahead of the first of `later` that it leaves time to set up for.
    /// Also returns how many it passes.
    #[inline]
    pub fn slot(
        &self,
        operation: usize,
        option: Alternative,
        ready: Ticks,
        mut before: Option<Booking>,
        later: &[Booking],
    ) -> (Booking, usize) {
        let mut passed = 0;
        loop {
            let booking = self.booking_after(operation, option, ready, before);
            match later.get(passed) {
                Some(&next) if !self.goes_ahead(option.machine, booking, next) => before = Some(next),
                _ => return (booking, passed),
            }
            passed += 1;
        }
    }
}
