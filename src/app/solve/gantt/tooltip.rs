//! What floats over the chart, so that following the pointer costs no drawing: a tooltip and an outline.

use leptos::html::Div;
use leptos::prelude::*;
use shopwright::chart::{colour_class, escape};
use shopwright::editing::replan::{Change, Place};
use shopwright::model::{Schedule, Slack, Ticks};
use web_sys::HtmlElement;

use super::board::{Attention, Board, Phase};

const GAP: f64 = 8.0;
/// A tooltip stands above a bar that leaves it this much room.
const USUAL_HEIGHT: f64 = 130.0;
/// With the lines of a shop with conditions.
const PLANNED_HEIGHT: f64 = 200.0;

#[component]
pub fn Tooltip(board: Board) -> impl IntoView {
    let schedule = board.state.schedule;
    // Memos are lazy: these are worked out only while a tooltip shows.
    let slacks_and_setups = Memo::new(move |_| {
        let schedule = schedule.read();
        let slack = Slack::of(&schedule);
        schedule
            .setups()
            .into_iter()
            .enumerate()
            .map(|(it, setup)| (slack.slack(it), setup))
            .collect::<Vec<_>>()
    });
    let (tooltip, outline) = (NodeRef::<Div>::new(), NodeRef::<Div>::new());
    Effect::new(move || {
        let (Some(tooltip), Some(outline)) = (tooltip.get(), outline.get()) else { return };
        let is_dragged = board.phase() == Some(Phase::Dragged);
        let subject = subject(board).and_then(|operation| {
            let (schedule, frame) = (schedule.read(), board.frame.read());
            let frame = frame.as_ref()?;
            Some((operation, frame.bar(&schedule, operation)?, frame.size))
        });
        outline.set_hidden(subject.is_none());
        tooltip.set_hidden(subject.is_none() || is_dragged);
        let Some((operation, bar, room)) = subject else { return };

        let (x, y) = board.held_at.get().filter(|_| is_dragged).unwrap_or(bar.centre());
        outline.set_class_name(&format!(
            "outline {}",
            colour_class(schedule.read().instance().job_of(operation))
        ));
        let (left, top) = (x - bar.width / 2.0, y - bar.height / 2.0);
        place(&outline, &[("left", left), ("top", top), ("width", bar.width), ("height", bar.height)]);
        if !is_dragged {
            tooltip.set_inner_html(&markup(
                &schedule.read(),
                operation,
                slacks_and_setups.read()[operation],
                board.state.earlier.read().as_deref(),
            ));
            // Measuring it would lay the whole chart out once more. Shifted by as much of its own
            // width as the bar lies along the chart, it cannot stick out.
            let height =
                if schedule.read().instance().planning().is_some() { PLANNED_HEIGHT } else { USUAL_HEIGHT };
            let (top, lift) = if bar.top > height { (bar.top - GAP, -100) } else { (bar.bottom() + GAP, 0) };
            place(&tooltip, &[("left", x), ("top", top)]);
            set_style(&tooltip, "translate", &format!("{}% {lift}%", (-100.0 * x / room.width) as i32));
        }
    });
    view! {
        <div class="outline" hidden node_ref=outline></div>
        <div class="tooltip" role="tooltip" hidden node_ref=tooltip></div>
    }
}

fn subject(board: Board) -> Option<usize> {
    match (board.phase(), board.attention.get()) {
        (Some(Phase::Dragged), _) | (None, Attention::Selection) => board.selected_operation(),
        (None, Attention::Pointer(point)) => board.operation_at(point),
        _ => None,
    }
}

fn place(element: &HtmlElement, lengths: &[(&str, f64)]) {
    for (name, pixels) in lengths {
        set_style(element, name, &format!("{}px", pixels.round() as i32));
    }
}

/// Through the object model, which a content security policy allows.
fn set_style(element: &HtmlElement, name: &str, value: &str) {
    element.style().set_property(name, value).expect("an element's own style can be written");
}

fn markup(
    schedule: &Schedule,
    operation: usize,
    (slack, setup): (Ticks, Ticks),
    earlier: Option<&[Option<Place>]>,
) -> String {
    let instance = schedule.instance();
    let job = instance.job_of(operation);
    let mut facts = vec![
        ("Step", format!("{} of {}", instance.step_of(operation) + 1, instance.operations_of(job).len())),
        ("Machine", instance.machine_name(schedule.machine(operation)).to_owned()),
        ("Start", instance.moment_with_unit(schedule.start(operation))),
        ("End", instance.end_with_unit(schedule.end(operation))),
        (
            "Slack",
            if instance.is_pinned(operation) {
                "0, pinned".to_owned()
            } else if slack == 0 {
                "0, critical".to_owned()
            } else {
                instance.length(slack)
            },
        ),
    ];
    facts.extend((setup > 0).then(|| ("Setup", instance.length(setup))));
    facts.extend(instance.due_in_words(job).map(|due| ("Job due", due)));
    facts.extend((schedule.lateness(job) > 0).then(|| ("Late by", instance.length(schedule.lateness(job)))));
    let was = Change::of(earlier, schedule, operation).and_then(Change::former_place);
    facts.extend(was.map(|place| ("Was", place.describe(instance))));
    let facts: String = facts
        .into_iter()
        .map(|(name, value)| format!("<dt>{name}</dt><dd>{}</dd>", escape(&value)))
        .collect();
    format!(r#"<b class="{}">{}</b><dl>{facts}</dl>"#, colour_class(job), escape(instance.job_name(job)))
}
