//! What the browser prints in place of the page: the chart and the work lists.

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;

use super::pictures::with_gantt;
use crate::state::State;

const OUT_OF_DATE: &str =
    "<p><strong>Out of date: the shop was edited after this schedule was made.</strong></p>";

/// Empty until the browser is about to print, however the user asked for that.
#[component]
pub fn PrintSheet() -> impl IntoView {
    let (state, sheet) = (State::get(), NodeRef::<Div>::new());
    // Not through a signal: the browser lays out its pages as soon as the listener returns.
    let fill =
        move |markup: &str| sheet.get_untracked().iter().for_each(|sheet| sheet.set_inner_html(markup));
    window_event_listener(ev::beforeprint, move |_| {
        let warning =
            if untrack(|| state.is_out_of_date(&state.shown_shop.get())) { OUT_OF_DATE } else { "" };
        let lead = untrack(|| state.lead());
        fill(&(warning.to_owned() + &with_gantt(state, &|gantt| gantt.print_layout(lead))));
    });
    window_event_listener(ev::afterprint, move |_| fill(""));
    view! { <div class="print-sheet" node_ref=sheet></div> }
}
