//! The plain choice of an objective, for a shop with due dates.

use leptos::prelude::*;
use shopwright::model::Objective;

use crate::state::{DUE_DATE_AIM, State};

const AIMS: [(&str, &str); 4] = [
    ("Least delay (tardiness)", DUE_DATE_AIM),
    ("Fewest late jobs", "late-jobs,tardiness"),
    ("Least time in the shop", "flow-time"),
    ("Earliest finish (makespan)", "makespan"),
];

#[component]
pub fn Aim() -> impl IntoView {
    let state = State::get();
    let has_due_dates = Memo::new(move |_| state.shop.read().instance.has_due_dates());
    Effect::new(move |had_them: Option<bool>| {
        state.form.track();
        let was_suited =
            state.form.read_untracked().mix.typed.get("objective").is_some_and(|it| it == DUE_DATE_AIM);
        if !has_due_dates.get() && had_them == Some(true) && was_suited {
            state.form.write().mix.typed.remove("objective");
        }
        state.suit_objective();
        has_due_dates.get()
    });
    let chosen = Memo::new(move |_| {
        let form = state.form.read();
        let objective = form.mix.text(form.objective_parameter()?).parse::<Objective>();
        Some(AIMS.iter().find(|(_, list)| list.parse() == objective).map_or("", |&(_, list)| list))
    });
    let choose = move |event| {
        _ = state.form.write().mix.typed.insert("objective".to_owned(), event_target_value(&event))
    };
    let options = AIMS.map(|(label, list)| format!(r#"<option value="{list}">{label}</option>"#)).concat()
        + r#"<option value="" hidden disabled>Your own mix</option>"#;
    let select = move || {
        view! {
            <label class="field aim">
                <span>"Aim"</span>
                <select inner_html=options.clone() prop:value=move || chosen.get().unwrap_or_default() disabled=state.busy on:change=choose></select>
            </label>
        }
    };
    let is_shown = Memo::new(move |_| has_due_dates.get() && chosen.get().is_some());
    move || is_shown.get().then(&select)
}
