//! What a real shop adds to the chart: breaks, setups, due dates, pins, the present, and what has moved.

use super::frame::times_of;
use super::{Frame, Gantt, Rows};
use crate::chart::legend::{Entry, Symbol};
use crate::chart::svg::{Path, Rect, Svg, crisp};
use crate::editing::replan::Change;
use crate::model::planning::{Calendar, Planning};
use crate::model::{Schedule, Ticks};

/// With more in a row, breaks would be thinner than a pixel.
const MAX_BREAKS: usize = 400;
/// Breaks that lie closer together than this, in pixels, are not drawn across a bar.
const LEAST_BREAK_SPACING: f64 = 3.0;
/// With more operations, marks on the bars would be.
const MAX_MARKED: usize = 12_000;
const STRIPE: f64 = 3.0;
const PIN: f64 = 6.0;

/// The key to what this schedule has of them.
pub fn key(gantt: &Gantt) -> Vec<Entry> {
    let instance = gantt.schedule.instance();
    let Some(planning) = instance.planning() else { return Vec::new() };
    let conditions = &planning.conditions;
    let entries = [
        (!conditions.setups.is_empty(), "key-setup", "Setup"),
        (!(conditions.shifts.is_empty() && conditions.downtime.is_empty()), "key-closed", "Not working"),
        (instance.has_due_dates(), "key-late", "After the due date"),
        (conditions.step_rules.iter().any(|rule| rule.pin.is_some()), "pin", "Pinned"),
        (planning.now > 0, "now", "Now"),
        (gantt.earlier.is_some(), "key-moved", "Moved or new"),
    ];
    let shown = entries.into_iter().filter(|&(is_shown, ..)| is_shown);
    shown
        .map(|(_, class, name)| Entry {
            symbol: if class == "pin" { Symbol::Corner(class) } else { Symbol::Line(class) },
            name: name.to_owned(),
        })
        .collect()
}

/// The breaks between two times. `None` if there are more than about `most`.
fn breaks(calendar: &Calendar, (from, to): (Ticks, Ticks), most: usize) -> Option<Vec<(Ticks, Ticks)>> {
    let open = calendar.open_within(from, to).take(most + 1).chain([(to, to)]);
    let mut reached = from;
    let gaps: Vec<_> = open.map(|(start, end)| (std::mem::replace(&mut reached, end), start)).collect();
    (gaps.len() <= most + 1).then(|| gaps.into_iter().filter(|(start, end)| start < end).collect())
}

fn times_in_view(gantt: &Gantt, frame: &Frame) -> (Ticks, Ticks) {
    let (scale, times) = (gantt.schedule.instance().scale(), &frame.time.values);
    (scale.fractional_ticks(times.start) as Ticks, scale.fractional_ticks(times.end).ceil() as Ticks)
}

/// The longest part of an operation that has no pause in it.
pub fn longest_stretch(schedule: &Schedule, operation: usize) -> Option<std::ops::Range<f64>> {
    let (instance, start, end) = (schedule.instance(), schedule.start(operation), schedule.end(operation));
    let planning = instance.constraints().filter(|_| end - start > schedule.duration(operation))?;
    let open = planning.calendar(schedule.machine(operation) as u32).open_within(start, end).take(MAX_BREAKS);
    open.max_by_key(|(start, end)| end - start)
        .map(|(start, end)| instance.scale().units(start)..instance.scale().units(end))
}

pub fn draw_behind(svg: &mut Svg, gantt: &Gantt, frame: &Frame) {
    let (instance, scale) = (gantt.schedule.instance(), gantt.schedule.instance().scale());
    let Some(planning) =
        instance.constraints().filter(|_| gantt.rows == Rows::Machines && frame.row_height() >= 2.0)
    else {
        return;
    };
    let (mut closed, reach) = (Path::default(), frame.row_height() / 2.0);
    let calendar = |machine: usize| planning.calendar(machine as u32);
    let machines: Vec<usize> = frame.rows_in_view.clone().collect();
    // Neighbours that share a calendar share its bands.
    for alike in machines.chunk_by(|&a, &b| std::ptr::eq(calendar(a), calendar(b))) {
        let (top, bottom) =
            (frame.row_middle(alike[0]) - reach, frame.row_middle(alike[alike.len() - 1]) + reach);
        for (start, end) in
            breaks(calendar(alike[0]), times_in_view(gantt, frame), MAX_BREAKS).unwrap_or_default()
        {
            let [left, right] = [start, end].map(|time| frame.time.pixel(scale.units(time)));
            closed.rect(Rect::between(left, top, right, bottom));
        }
    }
    svg.path("closed", &closed);
}

pub fn draw_over(svg: &mut Svg, gantt: &Gantt, frame: &Frame) {
    let (schedule, instance) = (gantt.schedule, gantt.schedule.instance());
    let Some(planning) = instance.planning() else { return };
    let units = |(start, end): (Ticks, Ticks)| instance.scale().units(start)..instance.scale().units(end);
    let [mut pauses, mut setups, mut late, mut pins, mut moved] = <[Path; 5]>::default();
    let in_view = |&operation: &usize| gantt.shows(operation) && frame.bar(schedule, operation).is_some();
    let mut marked: Vec<usize> =
        (0..instance.operation_count()).filter(in_view).take(MAX_MARKED + 1).collect();
    if marked.len() > MAX_MARKED {
        marked.clear();
    }
    let has_setups = !(marked.is_empty() || planning.conditions.setups.is_empty());
    let setup_times = if has_setups { schedule.setups() } else { Vec::new() };
    let (first_in_view, last_in_view) = times_in_view(gantt, frame);
    for operation in marked {
        let (row, machine) = (gantt.rows.row_of(schedule, operation), schedule.machine(operation));
        let (start, end, calendar) =
            (schedule.start(operation), schedule.end(operation), planning.calendar(machine as u32));
        let span = |times| frame.span(row, units(times));
        let breaks_to_draw = |from: Ticks, to: Ticks| {
            let times = (from.max(first_in_view), to.min(last_in_view));
            let room = span(times).filter(|_| times.0 < times.1).map(|rect| rect.width / LEAST_BREAK_SPACING);
            room.and_then(|room| breaks(calendar, times, room as usize + 2)).unwrap_or_default()
        };
        if end - start > schedule.duration(operation) {
            let parts = breaks_to_draw(start, end).into_iter().filter_map(span);
            parts.for_each(|rect| pauses.rect(Rect { width: rect.width + 0.5, ..rect }));
        }
        if let Some(&setup) = setup_times.get(operation).filter(|&&setup| setup > 0) {
            let (mut reached, set_up) = calendar.latest(start, setup, false);
            let ends = breaks_to_draw(reached, set_up).into_iter().chain([(set_up, set_up)]);
            let parts = ends.map(|(stop, resume)| (std::mem::replace(&mut reached, resume), stop));
            parts.filter(|(from, to)| from < to).filter_map(span).for_each(|it| {
                setups.rect(Rect { top: it.top + it.height / 4.0, height: it.height / 2.0, ..it })
            });
        }
        let due = instance.planned_job(instance.job_of(operation)).due.filter(|&due| due < end.into());
        if let Some(rect) = due.and_then(|due| span((due.max(start.into()) as Ticks, end))) {
            late.rect(Rect {
                top: rect.bottom() + 1.0,
                height: STRIPE,
                width: rect.width.max(STRIPE),
                ..rect
            });
        }
        let Some(bar) = frame.span(row, times_of(schedule, operation)) else { continue };
        if instance.is_pinned(operation) {
            let size = PIN.min(bar.height / 2.0);
            pins.jump_to((bar.left, bar.top));
            [(size, 0.0), (0.0, size)].into_iter().for_each(|(x, y)| pins.line_to(bar.left + x, bar.top + y));
        }
        if Change::of(gantt.earlier, schedule, operation).is_some() {
            moved.rect(Rect { top: bar.top - STRIPE, height: STRIPE - 1.0, ..bar });
        }
    }
    for (class, path) in
        [("paused", pauses), ("setup", setups), ("late", late), ("pin", pins), ("moved", moved)]
    {
        svg.path(class, &path);
    }
    draw_lines(svg, gantt, frame, planning);
}

/// The present, due dates, and where the chosen operation stood before.
fn draw_lines(svg: &mut Svg, gantt: &Gantt, frame: &Frame, planning: &Planning) {
    let (schedule, scale) = (gantt.schedule, gantt.schedule.instance().scale());
    let x_of = |ticks: f64| {
        Some(frame.x_of(scale.units(ticks)))
            .filter(|x| (frame.plot.left..=frame.plot.right()).contains(x))
            .map(crisp)
    };
    if let Some(x) = x_of(planning.now.into()).filter(|_| planning.now > 0) {
        svg.line("now", (x, frame.plot.top), (x, frame.plot.bottom()));
    }
    let due_x = |job: usize| x_of(planning.jobs[job].due? as f64);
    if gantt.rows == Rows::Jobs && frame.row_height() >= 2.0 {
        for (job, x) in frame.rows_in_view.clone().filter_map(|job| Some((job, due_x(job)?))) {
            let (middle, reach) = (frame.row_middle(job), frame.row_height() / 2.0);
            svg.line("due", (x, middle - reach), (x, middle + reach));
        }
    } else if let Some(x) = gantt.job.and_then(due_x) {
        svg.line("due", (x, frame.plot.top), (x, frame.plot.bottom()));
    }
    let was = |operation: usize| {
        let place = Change::of(gantt.earlier, schedule, operation)?.former_place()?;
        let row = if gantt.rows == Rows::Machines {
            place.machine?
        } else {
            gantt.rows.row_of(schedule, operation)
        };
        frame.span(row, scale.units(place.start)..scale.units(place.end))
    };
    if let Some(rect) = gantt.operation.and_then(was) {
        svg.rounded_rect("was", rect, None);
    }
}
