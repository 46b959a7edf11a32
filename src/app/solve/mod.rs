//! The Solve view: choose a method, run it, and watch the schedule tighten.

mod actions;
mod aim;
pub mod convergence;
mod figures;
mod gantt;
pub mod graph;
mod out_of_date;
mod replan;
mod runs;
mod schedule_panel;
mod settings;
mod status;
mod table;

use leptos::prelude::*;

use crate::state::State;
use actions::Actions;
use convergence::ConvergencePanel;
use figures::Figures;
use out_of_date::OutOfDate;
use runs::Runs;
use schedule_panel::SchedulePanel;
use settings::SettingsFields;
use status::Status;

#[component]
pub fn SolveView() -> impl IntoView {
    let state = State::get();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if !state.busy.get_untracked() {
            state.solve();
        }
    };
    view! {
        <OutOfDate />
        <main class="solve">
            <form class="controls" aria-label="Search" on:submit=submit>
                <SettingsFields />
                <Actions />
                <Status />
            </form>
            <div class="results">
                <div>
                    <Figures />
                    {crate::files::warnings("warnings")}
                </div>
                <SchedulePanel />
                <ConvergencePanel />
            </div>
            <Runs />
        </main>
    }
}
