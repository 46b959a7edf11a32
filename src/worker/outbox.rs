//! Holds reports back: the page reads them on the cores that the search is using.
//!
//! It also checks every schedule that it gets. On a large shop that takes longer than a slice,
//! and the page would fall ever further behind, deaf to Stop.

use shopwright::run::{Assignment, Report};

/// A few times what the page needs, per operation, to read and check a schedule.
const SECONDS_PER_OPERATION: f64 = 5e-6;
/// The page redraws no more often. Only migrants are in more of a hurry.
const SECONDS_BETWEEN_NEWS: f64 = 0.1;

#[derive(Default)]
pub struct Outbox {
    held: Option<Report>,
    /// Shorter than a slice for all but large shops.
    interval: f64,
    /// In the run's own time: when the page can take another schedule, and when it wants news.
    next_possible: f64,
    next_wanted: f64,
}

impl Outbox {
    pub fn new(assignment: &Assignment) -> Self {
        let operations = assignment.instance.operation_count() * assignment.team_size;
        Self { interval: operations as f64 * SECONDS_PER_OPERATION, ..Self::default() }
    }

    /// Returns the report, merged with those held, if it is time to send it. One after which the island halts always is.
    pub fn pass(&mut self, mut report: Report) -> Option<Report> {
        if let Some(mut earlier) = self.held.take() {
            report.best = report.best.or(earlier.best);
            earlier.migrants.append(&mut report.migrants);
            earlier.samples.append(&mut report.samples);
            (report.migrants, report.samples) = (earlier.migrants, earlier.samples);
        }
        let is_wanted = report.seconds >= self.next_wanted || !report.migrants.is_empty();
        let is_due = is_wanted && report.seconds >= self.next_possible;
        if !is_due && report.ending.is_none() && report.census.is_none() {
            self.held = Some(report);
            return None;
        }
        if report.best.is_some() || !report.migrants.is_empty() {
            self.next_possible = report.seconds + self.interval;
        }
        self.next_wanted = report.seconds + SECONDS_BETWEEN_NEWS;
        Some(report)
    }

    pub fn flush(&mut self) -> Option<Report> {
        self.held.take()
    }
}
