//! Results as plain text.

use shopwright::catalogue::{PUBLISHED_SOURCE, published};
use shopwright::editing::replan::{Change, Place};
use shopwright::model::{Ticks, percent_above};
use shopwright::{Instance, Schedule};

/// Left-aligned columns, two spaces apart.
pub fn table<R: AsRef<[String]>>(rows: &[R]) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows.iter().map(R::as_ref) {
        widths.resize(widths.len().max(row.len()), 0);
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    let line = |row: &R| {
        let cells: String =
            row.as_ref().iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

pub fn row(label: &str, value: impl ToString) -> [String; 2] {
    [label.to_owned(), value.to_string()]
}

pub fn best_known_row(instance: &Instance) -> Option<[String; 2]> {
    published(instance)
        .map(|known| row("Best known", format!("{} ({}; {PUBLISHED_SOURCE})", known.best_known, known.name)))
}

pub fn figures(schedule: &Schedule, lower_bound: Ticks) -> String {
    let (instance, score) = (schedule.instance(), schedule.score());
    let verdict = if score.makespan <= lower_bound {
        " (optimal: it meets the bound computed here)"
    } else if published(instance).is_some_and(|known| score.makespan <= known.lower_bound) {
        " (optimal: it meets the published bound)"
    } else {
        ""
    };
    let mut rows = vec![row("Makespan", instance.length(score.makespan) + verdict)];
    rows.extend(best_known_row(instance));
    let gap = percent_above(score.makespan, lower_bound);
    let guarantee = format!(" (the makespan is at most {gap} % above the best possible)");
    rows.extend([
        row("Lower bound", instance.length(lower_bound) + if verdict.is_empty() { &guarantee } else { "" }),
        row("Utilisation", format!("{:.1} %", 100.0 * score.utilisation)),
        row("Maximum load", instance.length(score.max_load)),
    ]);
    rows.extend(instance.date(score.makespan.into()).map(|date| row("Ends", date)));
    if instance.planning().is_some() {
        rows.push(row(
            "Flow time",
            format!("{} {}", instance.total(score.flow_time as f64), instance.time_unit()),
        ));
    }
    if instance.has_due_dates() {
        let amount = format!("{} {}", instance.total(score.tardiness), instance.time_unit());
        let weighted = if instance.has_weights() { " (weighted)" } else { "" };
        rows.push(row("Tardiness", format!("{}{weighted}", amount.trim_end())));
        rows.push(row("Late jobs", format!("{} of {}", score.late_jobs, instance.job_count())));
    }
    table(&rows)
}

/// `earlier` is where each operation stood before replanning.
pub fn work_list(schedule: &Schedule, earlier: Option<&[Option<Place>]>) -> String {
    let (instance, setups) = (schedule.instance(), schedule.setups());
    let notes = |operation: usize| {
        let lateness = schedule.lateness(instance.job_of(operation));
        let moved = Change::of(earlier, schedule, operation).map(|change| match change {
            Change::MovedFrom(place) => format!("was {}", place.describe(instance)),
            Change::New => "new".to_owned(),
        });
        let notes = [
            instance.is_pinned(operation).then(|| "pinned".to_owned()),
            (setups[operation] > 0).then(|| format!("setup {}", instance.length(setups[operation]))),
            (lateness > 0).then(|| format!("job late by {}", instance.length(lateness))),
            moved,
        ];
        notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
    };
    let last = if instance.planning().is_some() || earlier.is_some() { "Notes" } else { "" };
    let mut rows = vec![["Machine", "Start", "End", "Job", "Step", last].map(String::from)];
    rows.extend(schedule.machine_sequences().into_iter().flatten().map(|operation| {
        [
            instance.machine_name(schedule.machine(operation)).to_owned(),
            instance.moment(schedule.start(operation)),
            instance.moment(schedule.end(operation)),
            instance.job_name(instance.job_of(operation)).to_owned(),
            (instance.step_of(operation) + 1).to_string(),
            notes(operation),
        ]
    }));
    table(&rows)
}
