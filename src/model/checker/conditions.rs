//! The checks of release dates, pins, working hours and setups, straight from what the user gave.

use super::{Checker, Entry, Rule, TOLERANCE};
use crate::model::date::WEEK;
use crate::model::planning::{Conditions, StepRule};
use crate::model::{Time, sort_by_float};

type Span = (f64, f64);

/// One machine's working hours, in ticks.
struct Hours {
    /// Within one week, which begins `offset` before time zero. Empty if the machine has no shifts.
    shifts: Vec<Span>,
    week: f64,
    offset: f64,
    downtime: Vec<Span>,
}

/// In order, and with no overlap.
fn disjoint(mut spans: Vec<Span>) -> Vec<Span> {
    sort_by_float(&mut spans, |span| span.0);
    let mut reached = 0.0;
    for span in &mut spans {
        *span = (span.0.max(reached), span.1.max(reached));
        reached = span.1;
    }
    spans
}

impl Hours {
    fn on_shift_by(&self, time: f64) -> f64 {
        if self.shifts.is_empty() {
            return time;
        }
        let weeks = ((time + self.offset) / self.week).floor();
        let rest = time + self.offset - weeks * self.week;
        self.shifts.iter().map(|&(from, to)| weeks * (to - from) + rest.clamp(from, to) - from).sum()
    }

    fn working_time(&self, from: f64, to: f64) -> f64 {
        let on_shift =
            |from: f64, to: f64| if from < to { self.on_shift_by(to) - self.on_shift_by(from) } else { 0.0 };
        on_shift(from, to)
            - self.downtime.iter().map(|down| on_shift(down.0.max(from), down.1.min(to))).sum::<f64>()
    }
}

impl Checker<'_> {
    fn ticks(&self, time: Time) -> f64 {
        time.ticks(self.instance.scale()) as f64
    }

    fn hours(&self, conditions: &Conditions, machine: usize) -> Hours {
        let ticks = |seconds| self.ticks(conditions.in_units(seconds));
        let spans = conditions.shifts_of(machine).flat_map(|shift| shift.spans());
        // Sunday's night shift ends on Monday.
        let parts =
            spans.flat_map(|(from, to)| [(from.min(WEEK), to.min(WEEK)), (0, to.saturating_sub(WEEK))]);
        Hours {
            shifts: disjoint(parts.map(|(from, to)| (ticks(from), ticks(to))).collect()),
            week: ticks(WEEK),
            offset: self.ticks(conditions.week_offset()),
            downtime: disjoint(
                conditions.downtime_of(machine).map(|it| (self.ticks(it.from), self.ticks(it.to))).collect(),
            ),
        }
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
        for on_machine in working.chunk_by(|(_, a), (_, b)| a.machine == b.machine) {
            let hours = self.hours(conditions, on_machine[0].1.machine);
            for (place, &(operation, entry)) in on_machine.iter().enumerate() {
                let is_pinned = rules[operation].is_some_and(|rule| rule.pin.is_some());
                let has_begun = is_pinned && entry.start < now - TOLERANCE;
                let must_fit = rules[operation].and_then(|rule| rule.must_fit).unwrap_or(conditions.must_fit);
                self.work(&hours, operation, entry, must_fit && !has_begun);
                if let Some(&before) = on_machine[..place].last() {
                    let free = if is_pinned { before.1.end } else { before.1.end.max(now) };
                    self.setup(conditions, before, (operation, entry), hours.working_time(free, entry.start));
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

    fn work(&mut self, hours: &Hours, operation: usize, entry: &Entry, must_fit: bool) {
        let options = self.instance.alternatives(operation);
        let Some(option) = options.iter().find(|it| it.machine as usize == entry.machine && it.duration > 0)
        else {
            return;
        };
        let (machine, needed) = (self.instance.machine_name(entry.machine), f64::from(option.duration));
        let (given, edge) = (hours.working_time(entry.start, entry.end), 10.0 * TOLERANCE);
        let span = || format!("runs from {} to {}", self.time(entry.start), self.time(entry.end));
        let (rule, fault) = if hours.working_time(entry.start, entry.start + edge) < edge / 2.0
            || hours.working_time(entry.end - edge, entry.end) < edge / 2.0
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

    fn setup(
        &mut self,
        conditions: &Conditions,
        before: (usize, &Entry),
        after: (usize, &Entry),
        given: f64,
    ) {
        let [from, to] =
            [before, after].map(|(_, entry)| conditions.orders.get(entry.job).map_or("", |it| &it.family));
        let covering = conditions.setups.iter().filter(|setup| {
            setup.machine.is_none_or(|machine| machine == after.1.machine)
                && setup.from.as_ref().is_none_or(|family| family == from)
                && setup.to.as_ref().is_none_or(|family| family == to)
        });
        let needed = covering.max_by_key(|setup| setup.rank()).map_or(0.0, |setup| self.ticks(setup.time));
        if from != to && given < needed - TOLERANCE {
            let fault = format!(
                "needs a setup of {} after {} on {}, but gets {}",
                self.length(needed),
                self.instance.describe(before.0),
                self.instance.machine_name(after.1.machine),
                self.length(given)
            );
            self.report(Rule::Setup, after.0, &fault);
        }
    }
}
