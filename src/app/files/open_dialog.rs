//! The dialog behind Open: first where the shop comes from, then any question about it.

use leptos::prelude::*;
use shopwright::formats::Question;

use crate::state::{OpenStep, State};
use crate::widgets::{choice, dialog};

const SAMPLE: &str = "Job, Machine, Time\nTable, Saw, 20\nTable, Drill, 15\nShelf, Saw, 10";

/// `pick_file` shows the system's file picker.
pub fn open_dialog(pick_file: Callback<()>) -> impl IntoView {
    let state = State::get();
    // Outlives the dialog, so that text with a mistake can be mended.
    let text = RwSignal::new(String::new());
    let cancel = Callback::new(move |()| state.cancel_open());
    move || match state.open_step.get() {
        OpenStep::Choosing => Some(dialog("Open a shop".to_owned(), sources(state, pick_file, text), cancel)),
        OpenStep::Asking { what, question } => {
            Some(dialog(format!("Open {what}"), ask(state, question), cancel))
        }
        OpenStep::Idle | OpenStep::Reading { .. } => None,
    }
}

fn sources(state: State, pick_file: Callback<()>, text: RwSignal<String>) -> AnyView {
    view! {
        <button class="primary" on:click=move |_| pick_file.run(())>"Choose a file…"</button>
        <p class="note">
            "A spreadsheet (.xlsx, .xls, .ods or .csv), JSON, or a benchmark file. Export has a template to fill in."
        </p>
        <label class="paste">
            "Or paste cells or text, or a link"
            <textarea
                rows="5"
                wrap="off"
                spellcheck="false"
                placeholder=SAMPLE
                prop:value=text.get_untracked()
                on:input=move |event| text.set(event_target_value(&event))
            ></textarea>
        </label>
        <button disabled=move || text.read().trim().is_empty() on:click=move |_| state.open_text(&text.get_untracked())>
            "Read the text"
        </button>
        <p class="note">"You can also drop or paste straight onto the page. Nothing leaves this device."</p>
    }
    .into_any()
}

fn ask(state: State, question: Question) -> AnyView {
    let other = question.takes_any_date().then(|| any_date(state, &question));
    let Question { key, prompt, options } = question;
    let choices = options.into_iter().map(|(answer, label)| {
        let key = key.clone();
        choice(label, String::new(), Some(Box::new(move || state.answer(&key, &answer))))
    });
    view! {
        <p id="question">{prompt}</p>
        <div class="choices" role="group" aria-labelledby="question">{choices.collect::<Vec<_>>()}</div>
        {other}
    }
    .into_any()
}

/// The browser holds back a date that is incomplete or out of range.
fn any_date(state: State, question: &Question) -> AnyView {
    let key = question.key.clone();
    let suggested = question.options.first().map(|(day, _)| format!("{day}T08:00")).unwrap_or_default();
    let typed = RwSignal::new(suggested.clone());
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        state.answer(&key, &typed.get_untracked());
    };
    view! {
        <p class="note">"These start at midnight."</p>
        <form class="any-date" on:submit=submit>
            <label>
                "Or another day and time"
                <input
                    type="datetime-local"
                    required
                    min="1900-01-01T00:00"
                    max="2999-12-31T23:59"
                    value=suggested
                    on:input=move |event| typed.set(event_target_value(&event))
                />
            </label>
            <button>"Start then"</button>
        </form>
    }
    .into_any()
}
