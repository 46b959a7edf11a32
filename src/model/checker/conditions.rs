//! The checks of release dates, pins, working hours and setups, straight from what the user gave.

use super::hours::{Clock, Rows};
use super::setups::SetupRows;
use super::{Checker, Entry, Rule, TOLERANCE};
use crate::model::Time;
use crate::model::planning::{Conditions, StepRule};

impl Checker<'_> {
    fn ticks(&self, time: Time) -> f64 {
        time.ticks(self.instance.scale()) as f64
    }

    /// `working` lists the operations that hold a machine, by machine and start.
    pub(super) fn conditions(
        &mut self,
        conditions: &Conditions,
        placed: &[Option<&Entry>],
        working: &[(usize, &Entry)],
    ) {
        let mut rules: Vec<Option<&StepRule>> = vec![None; placed.len()];
        for rule in &conditions.step_rules {
            rules[self.instance.operations_of(rule.job).start + rule.step] = Some(rule);
        }
        let now = conditions.now.map_or(0.0, |now| self.ticks(now));
        for (operation, entry) in placed.iter().enumerate() {
            if let Some(entry) = entry {
                self.start(conditions, operation, entry, rules[operation].and_then(|rule| rule.pin), now);
            }
        }
        let (rows, setups) =
            (Rows::new(self.instance, conditions), SetupRows::new(self.instance, conditions));
        let common_hours = rows.common_hours();
        for on_machine in working.chunk_by(|(_, a), (_, b)| a.machine == b.machine) {
            let machine = on_machine[0].1.machine;
            let own_hours = rows.own_hours(machine);
            let clock = rows.clock(machine, own_hours.as_ref().unwrap_or(&common_hours));
            for (place, &(operation, entry)) in on_machine.iter().enumerate() {
                let is_pinned = rules[operation].is_some_and(|rule| rule.pin.is_some());
                let has_begun = is_pinned && entry.start < now - TOLERANCE;
                let must_fit = rules[operation].and_then(|rule| rule.must_fit).unwrap_or(conditions.must_fit);
                self.work(&clock, operation, entry, must_fit && !has_begun);
                if let Some(&before) = on_machine[..place].last() {
                    let free = if is_pinned { before.1.end } else { before.1.end.max(now) };
                    let needed = setups.needed(machine, [before.1.job, entry.job]);
                    if needed > 0.0 {
                        let given = (clock.reading(entry.start) - clock.reading(free)).max(0.0);
                        self.setup(before.0, (operation, entry), needed, given);
                    }
                }
            }
        }
    }

    fn start(
        &mut self,
        conditions: &Conditions,
        operation: usize,
        entry: &Entry,
        pin: Option<(usize, Time)>,
        now: f64,
    ) {
        let release =
            conditions.orders.get(entry.job).and_then(|order| order.release).map_or(0.0, |it| self.ticks(it));
        let starts = |checker: &Self| format!("starts at {}", checker.time(entry.start));
        if release > 0.0 && entry.start < release - TOLERANCE {
            let fault = format!("{}, before its job is released at {}", starts(self), self.time(release));
            self.report(Rule::TooEarly, operation, &fault);
        }
        match pin.map(|(machine, start)| (machine, self.ticks(start))) {
            Some((machine, start)) if machine != entry.machine || (entry.start - start).abs() > TOLERANCE => {
                let (name, start) = (self.instance.machine_name(machine), self.time(start));
                self.report(
                    Rule::Unpinned,
                    operation,
                    &format!("is not where it is pinned, on {name} at {start}"),
                );
            }
            None if now > 0.0 && entry.start < now - TOLERANCE => {
                let fault = format!(
                    "{}, but it is already {} and the step is not pinned",
                    starts(self),
                    self.time(now)
                );
                self.report(Rule::TooEarly, operation, &fault);
            }
            _ => {}
        }
    }

    fn work(&mut self, clock: &Clock, operation: usize, entry: &Entry, must_fit: bool) {
        let options = self.instance.alternatives(operation);
        let Some(option) = options.iter().find(|it| it.machine as usize == entry.machine && it.duration > 0)
        else {
            return;
        };
        let (machine, needed) = (self.instance.machine_name(entry.machine), f64::from(option.duration));
        let (at_start, at_end) = (clock.reading(entry.start), clock.reading(entry.end));
        let (given, edge) = (at_end - at_start, 10.0 * TOLERANCE);
        let span = || format!("runs from {} to {}", self.time(entry.start), self.time(entry.end));
        let (rule, fault) = if clock.reading(entry.start + edge) - at_start < edge / 2.0
            || at_end - clock.reading(entry.end - edge) < edge / 2.0
        {
            (Rule::Closed, format!("{}, but {machine} does not work at its start or its end", span()))
        } else if must_fit && given < entry.end - entry.start - TOLERANCE {
            (Rule::Closed, format!("{}, across a break of {machine}, but must fit between two", span()))
        } else if (given - needed).abs() > TOLERANCE {
            let (given, needed) = (self.length(given), self.length(needed));
            (Rule::WrongDuration, format!("gets {given} of working time, but takes {needed} on {machine}"))
        } else {
            return;
        };
        self.report(rule, operation, &fault);
    }

    fn setup(&mut self, before: usize, after: (usize, &Entry), needed: f64, given: f64) {
        if given < needed - TOLERANCE {
            let fault = format!(
                "needs a setup of {} after {} on {}, but gets {}",
                self.length(needed),
                self.instance.describe(before),
                self.instance.machine_name(after.1.machine),
                self.length(given)
            );
            self.report(Rule::Setup, after.0, &fault);
        }
    }
}
