//! The key figures of the schedule on show.

use leptos::prelude::*;
use shopwright::catalogue::PUBLISHED_SOURCE;
use shopwright::model::{Criterion, Score, Ticks, percent_above};

use crate::state::{Proof, Shop, State};

/// Besides the makespan.
const ROOM: usize = 4;

#[derive(Default)]
struct Figure {
    /// The criterion that it measures, if it can lead.
    criterion: Option<Criterion>,
    is_late: bool,
    label: &'static str,
    value: String,
    unit: String,
    note: String,
    explanation: String,
}

/// The figure that the convergence plot follows comes first, and is the largest.
#[component]
pub fn Figures() -> impl IntoView {
    let state = State::get();
    let State { shown_shop: shop, schedule, run, given, lower_bound: proven, .. } = state;
    let has_run = Memo::new(move |_| run.read().is_some() || given.read().is_some());
    let score = Memo::new(move |_| schedule.with(|schedule| schedule.score()));
    let makespan = move || score.get().makespan;
    let aim = Memo::new(move |_| match state.objective().plotted() {
        Criterion::Tardiness | Criterion::LateJobs if !shop.read().instance.has_due_dates() => {
            Criterion::Makespan
        }
        aim => aim,
    });
    let figures = move |leading: bool| {
        move || {
            let figures = other_figures(&shop.get(), score.get(), proven.get(), aim.get()).into_iter();
            let wanted = figures.take(ROOM).filter(|figure| (figure.criterion == Some(aim.get())) == leading);
            wanted.map(|figure| figure_view(figure, leading)).collect_view()
        }
    };
    view! {
        <dl class="figures panel">
            {figures(true)}
            <div
                class="figure total"
                class:lead=move || aim.get() == Criterion::Makespan
                class:optimal=move || shop.get().proof_of(makespan(), proven.get()).is_some()
            >
                <dt>"Total time (makespan)"</dt>
                <dd class="value">
                    <span data-testid="makespan">{move || shop.get().format(makespan())}</span>
                    <span class="unit">{move || shop.get().instance.time_unit().to_owned()}</span>
                </dd>
                <dd class="note" data-testid="verdict">{move || verdict(&shop.get(), makespan(), proven.get(), has_run.get())}</dd>
            </div>
            {figures(false)}
        </dl>
    }
}

fn figure_view(
    Figure { is_late, label, value, unit, note, explanation, .. }: Figure,
    leads: bool,
) -> impl IntoView {
    view! {
        <div class="figure" class:lead=leads class:late=is_late title=explanation>
            <dt>{label}</dt>
            <dd class="value">{value} <span class="unit">{unit}</span></dd>
            <dd class="note">{note}</dd>
        </div>
    }
}

fn verdict(shop: &Shop, makespan: Ticks, proven: Ticks, has_run: bool) -> String {
    let first = shop.first_schedule.score().makespan;
    match shop.proof_of(makespan, proven) {
        proof if shop.instance.date(0.0).is_some() => {
            let lead = if proof.is_some() { "Earliest possible:" } else { "Ends" };
            format!("{lead} {}", shop.instance.moment(makespan))
        }
        // The word optimal would be read as being about the delays too.
        Some(_) if shop.instance.has_due_dates() => "The shortest possible".to_owned(),
        Some(Proof::ComputedBound) => "Optimal: meets the bound computed here".to_owned(),
        Some(Proof::PublishedBound) => "Optimal: meets the published bound".to_owned(),

        None if !has_run => "Not improved yet".to_owned(),
        None if makespan == first => "The same as the first schedule".to_owned(),
        None => {
            let side = if makespan < first { "shorter" } else { "longer" };
            format!("{} {side} than the first schedule", percent(makespan.abs_diff(first), first))
        }
    }
}

/// The most important first.
fn other_figures(shop: &Shop, score: Score, proven: Ticks, aim: Criterion) -> Vec<Figure> {
    let time = |label, ticks, note: String, explanation: String| Figure {
        label,
        value: shop.format(ticks),
        unit: shop.instance.time_unit().to_owned(),
        note,
        explanation,
        ..Figure::default()
    };
    let best_known = shop.published.map(|known| {
        let explanation = format!("The shortest schedule published ({PUBLISHED_SOURCE})");
        time("Best known", known.best_known, gap(score.makespan, known.best_known), explanation)
    });
    let (bound, origin) = match shop.published.filter(|known| known.lower_bound > proven) {
        Some(known) => (known.lower_bound, format!("published ({} here)", shop.format(proven))),
        None => (proven, "computed here".to_owned()),
    };
    let bound =
        time("Lower bound", bound, origin, "No schedule can be shorter; the best may be longer".into());
    let utilisation = Figure {
        label: "Utilisation",
        value: format!("{:.0}", score.utilisation * 100.0),
        unit: "%".to_owned(),
        note: "mean, to each last step".to_owned(),
        explanation: "The share of time that a machine works, until its last operation ends".to_owned(),
        ..Figure::default()
    };
    let mut figures = Vec::from_iter((aim == Criterion::FlowTime).then(|| flow_time(shop, score)));
    if shop.instance.has_due_dates() {
        figures.extend(lateness(shop, score));
        figures.extend([Figure { note: "on the makespan".to_owned(), ..bound }, utilisation]);
    } else {
        let explanation = "The working time of the machine that works most".to_owned();
        let load = time("Max load", score.max_load, "the busiest machine".to_owned(), explanation);
        figures.extend([
            best_known.unwrap_or_else(|| guarantee(score.makespan, proven)),
            bound,
            utilisation,
            load,
        ]);
    }
    figures
}

fn flow_time(shop: &Shop, score: Score) -> Figure {
    let total = |score: Score| shop.instance.total(score.flow_time as f64);
    Figure {
        criterion: Some(Criterion::FlowTime),
        is_late: false,
        label: Criterion::FlowTime.label(),
        value: total(score),
        unit: shop.instance.time_unit().to_owned(),
        note: format!("first schedule: {}", total(shop.first_schedule.score())),
        explanation: "The time from each job's release to its end, added up".to_owned(),
    }
}

fn lateness(shop: &Shop, score: Score) -> [Figure; 2] {
    let (instance, first) = (&shop.instance, shop.first_schedule.score());
    let tardiness = Figure {
        criterion: Some(Criterion::Tardiness),
        is_late: score.tardiness > 0.0,
        label: if instance.has_weights() { "Weighted delay" } else { "Delay (tardiness)" },
        value: instance.total(score.tardiness),
        unit: instance.time_unit().to_owned(),
        note: format!("first schedule: {}", instance.total(first.tardiness)),
        explanation: "How late each job ends, times its weight, added up".to_owned(),
    };
    let late_jobs = Figure {
        criterion: Some(Criterion::LateJobs),
        is_late: score.late_jobs > 0,
        label: "Late jobs",
        value: score.late_jobs.to_string(),
        unit: format!("of {}", instance.job_count()),
        note: format!("first schedule: {}", first.late_jobs),
        explanation: "The jobs that end after their due date".to_owned(),
    };
    [tardiness, late_jobs]
}

/// For a shop that has no best known makespan to compare with.
fn guarantee(makespan: Ticks, proven: Ticks) -> Figure {
    let percent = percent_above(makespan, proven);
    Figure {
        label: "Gap at most",
        explanation: format!(
            "This schedule is at most {percent} % above the best possible, by the lower bound"
        ),
        value: percent,
        unit: "%".to_owned(),
        note: "above the best possible".to_owned(),
        ..Figure::default()
    }
}

fn gap(makespan: Ticks, best_known: Ticks) -> String {
    match makespan.checked_sub(best_known) {
        Some(0) => "reached".to_owned(),
        Some(excess) => format!("gap {}", percent(excess, best_known)),
        None => format!("beaten by {}", percent(best_known - makespan, best_known)),
    }
}

/// A small difference gets a second decimal, so that it does not read as none.
fn percent(part: Ticks, whole: Ticks) -> String {
    let percent = 100.0 * f64::from(part) / f64::from(whole.max(1));
    format!("{percent:.*}\u{a0}%", if percent < 1.0 { 2 } else { 1 })
}
