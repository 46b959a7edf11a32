//! Results as plain text.

use shopwright::catalogue::{PUBLISHED_SOURCE, published};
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

pub fn with_unit(instance: &Instance, ticks: Ticks) -> String {
    format!("{} {}", instance.scale().format(ticks), instance.time_unit()).trim_end().to_owned()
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
    let mut rows = vec![row("Makespan", with_unit(instance, score.makespan) + verdict)];
    rows.extend(best_known_row(instance));
    let gap = percent_above(score.makespan, lower_bound);
    let guarantee = format!(" (the makespan is at most {gap} % above the best possible)");
    rows.extend([
        row(
            "Lower bound",
            with_unit(instance, lower_bound) + if verdict.is_empty() { &guarantee } else { "" },
        ),
        row("Utilisation", format!("{:.1} %", 100.0 * score.utilisation)),
        row("Maximum load", with_unit(instance, score.max_load)),
    ]);
    table(&rows)
}

pub fn work_list(schedule: &Schedule) -> String {
    let (instance, scale) = (schedule.instance(), schedule.instance().scale());
    let mut rows = vec![["Machine", "Start", "End", "Job", "Step"].map(String::from)];
    rows.extend(schedule.machine_sequences().into_iter().flatten().map(|operation| {
        [
            instance.machine_name(schedule.machine(operation)).to_owned(),
            scale.format(schedule.start(operation)),
            scale.format(schedule.end(operation)),
            instance.job_name(instance.job_of(operation)).to_owned(),
            (instance.step_of(operation) + 1).to_string(),
        ]
    }));
    table(&rows)
}
