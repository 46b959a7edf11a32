//! Where rows, times and bars lie, and so what lies under a pointer.

use std::ops::Range;

use super::{Gantt, Rows, conditions, margins, zoom};
use crate::chart::axis::{self, Scale};
use crate::chart::legend::Legend;
use crate::chart::svg::{PHONE_WIDTH, Rect, Size};
use crate::chart::text;
use crate::model::Schedule;

/// Room above the plot for the makespan's label.
const TOP: f64 = 20.0;
const LEGEND_GAP: f64 = 4.0;
const TALLEST_BAR: f64 = 56.0;
/// Keeps an operation of length zero in sight.
pub(super) const NARROWEST_BAR: f64 = 0.8;
/// A bar narrower than this is hit from a little way off.
const NARROWEST_TARGET: f64 = 6.0;

/// The layout of one drawing.
#[derive(Debug)]
pub struct Frame {
    pub size: Size,
    pub plot: Rect,
    pub(super) time: Scale,
    /// The end of the whole axis, and the least step on it, in the user's unit.
    pub(super) end: f64,
    pub(super) tick: f64,
    pub(super) rows: Rows,
    pub(super) row_count: usize,
    pub(super) rows_in_view: Range<usize>,
    pub(super) legend: Legend,
    /// To the marks of a shop with conditions.
    pub(super) key: Legend,
}

impl Frame {
    pub(super) fn new(gantt: &Gantt, size: Size) -> Self {
        let (instance, rows) = (gantt.schedule.instance(), gantt.rows);
        let is_narrow = size.width < PHONE_WIDTH;
        // A key that cannot be complete gets one line, and leaves the room to the rows.
        let on_lines = |lines| Legend::new(rows.legend_entries(gantt.schedule), size.width, lines);
        let legend = on_lines(if is_narrow { 4 } else { 2 });
        let legend = if legend.is_complete() { legend } else { on_lines(1) };

        let key = Legend::new(conditions::key(gantt).into_iter(), size.width, 3);

        let row_count = rows.count(instance);
        let widest = (0..row_count).map(|row| text::width(rows.name(instance, row))).fold(0.0, f64::max);
        let left = widest.min(size.width * 0.25).ceil() + margins::NAME_GAP;
        let right = size.width - margins::right_width(rows, is_narrow);
        let bottom = size.height - legend.height() - key.height() - LEGEND_GAP - axis::BOTTOM_HEIGHT;
        let plot = Rect::between(left, TOP, right, bottom);

        // A shop whose operations all take no time still needs an axis.
        let tick = instance.scale().units(1);
        let end = gantt.end.max(tick);
        let time = Scale { values: zoom::part(&gantt.zoom.times, end), pixels: plot.left..plot.right() };
        let shown = zoom::part(&gantt.zoom.rows, row_count as f64);
        let first = shown.start.round() as usize;
        let rows_in_view = first..row_count.min(first + (shown.end - shown.start).round() as usize);
        Self { size, plot, time, end, tick, rows, row_count, rows_in_view, legend, key }
    }

    pub(super) fn legend_top(&self) -> f64 {
        self.size.height - self.legend.height()
    }

    pub(super) fn row_height(&self) -> f64 {
        self.plot.height / self.rows_in_view.len() as f64
    }

    /// It lies outside the plot for a row that is out of view.
    pub(super) fn row_middle(&self, row: usize) -> f64 {
        self.plot.top + (row as f64 - self.rows_in_view.start as f64 + 0.5) * self.row_height()
    }

    /// Rows thinner than a pixel share a lane.
    fn rows_per_lane(&self) -> usize {
        (1.0 / self.row_height()).ceil() as usize
    }

    pub(super) fn lane_height(&self) -> f64 {
        self.plot.height / self.rows_in_view.len().div_ceil(self.rows_per_lane()) as f64
    }

    pub(super) fn bar_height(&self) -> f64 {
        (self.lane_height() * 0.76).clamp(self.lane_height().min(2.0), TALLEST_BAR)
    }

    /// The part of an operation's bar that is in view.
    pub fn bar(&self, schedule: &Schedule, operation: usize) -> Option<Rect> {
        self.span(self.rows.row_of(schedule, operation)?, self.rows.times_of(schedule, operation))
    }

    pub(super) fn span(&self, row: usize, times: Range<f64>) -> Option<Rect> {
        let window = &self.time.values;
        if !self.rows_in_view.contains(&row) || times.end < window.start || times.start > window.end {
            return None;
        }
        let left = self.time.pixel(times.start);
        let span = self.time.pixel(times.end) - left;
        let lane = (row - self.rows_in_view.start) / self.rows_per_lane();
        let height = self.bar_height();
        let top = self.plot.top + (lane as f64 + 0.5) * self.lane_height() - height / 2.0;
        Some(Rect { left, top, width: (span - (span * 0.12).min(1.0)).max(NARROWEST_BAR), height })
    }

    /// Like [`Scale::pixel`], but it goes on beyond the plot.
    pub(super) fn x_of(&self, time: f64) -> f64 {
        let Range { start, end } = self.time.values;
        self.plot.left + (time - start) / (end - start) * self.plot.width
    }

    pub fn time_at(&self, x: f64) -> f64 {
        let Range { start, end } = self.time.values;
        start + (x - self.plot.left) / self.plot.width * (end - start)
    }

    /// The nearest row in view.
    pub fn row_at(&self, y: f64) -> usize {
        let below_first = ((y - self.plot.top) / self.row_height()) as usize;
        (self.rows_in_view.start + below_first).min(self.rows_in_view.end - 1)
    }

    /// By geometry, since bars may be merged in the drawing.
    pub fn operation_at(&self, schedule: &Schedule, (x, y): (f64, f64)) -> Option<usize> {
        if !self.plot.grown(1.0).contains((x, y)) {
            return None;
        }
        let row = self.row_at(y);
        let mut nearest = (f64::INFINITY, None);
        for operation in self.rows.operations_in(schedule, row) {
            let Some(bar) = self.bar(schedule, operation) else { continue };
            let (centre, middle) = bar.centre();
            let distance = (x - centre).abs();
            let is_hit = distance <= bar.width.max(NARROWEST_TARGET) / 2.0 + 0.5
                && (y - middle).abs() <= bar.height / 2.0 + 2.0;
            if is_hit && distance < nearest.0 {
                nearest = (distance, Some(operation));
            }
        }
        nearest.1
    }

    /// The job whose legend entry or row name is there.
    pub fn job_at(&self, (x, y): (f64, f64)) -> Option<usize> {
        match self.rows {
            Rows::Jobs => Rect { left: 0.0, width: self.plot.left, ..self.plot }
                .contains((x, y))
                .then(|| self.row_at(y)),
            _ => self.legend.entry_at(x, y - self.legend_top()),
        }
    }

    /// The earliest operation of the top row that has one in view.
    pub fn first_in_view(&self, schedule: &Schedule) -> Option<usize> {
        (0..schedule.instance().operation_count())
            .filter(|&operation| self.bar(schedule, operation).is_some())
            .min_by_key(|&operation| (self.rows.row_of(schedule, operation), schedule.start(operation)))
    }
}

/// From an operation's start to its end, in the user's unit.
pub fn times_of(schedule: &Schedule, operation: usize) -> Range<f64> {
    let scale = schedule.instance().scale();
    scale.units(schedule.start(operation))..scale.units(schedule.end(operation))
}
