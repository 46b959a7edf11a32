//! New: an empty shop, an example to change, or a random one.

use leptos::prelude::*;
use shopwright::catalogue::{EXAMPLES, Example, Generator};
use shopwright::model::Instance;

use crate::parts::{DialogEntry, part};
use crate::state::{Shop, State};
use crate::widgets::{dialog, words};

/// Each field's label and first value.
const FIELDS: [(&str, &str); 6] = [
    ("Jobs", "10"),
    ("Machines", "5"),
    ("Shortest time", "1"),
    ("Longest time", "99"),
    ("Machines per step, at most", "1"),
    ("Random seed", "1"),
];

fn generate(typed: &[String; FIELDS.len()]) -> Result<Instance, String> {
    let number = |field: usize| {
        let (label, text) = (FIELDS[field].0, typed[field].trim());
        text.parse::<u32>()
            .map_err(|_| format!("“{label}” must be a whole number up to {}, not \"{text}\"", u32::MAX))
    };
    let (jobs, machines, times) = (number(0)? as usize, number(1)? as usize, number(2)?..=number(3)?);
    Generator { jobs, machines, times, flexibility: number(4)? as usize, seed: number(5)?.into() }.instance()
}

part! { pub static NEW_DIALOG in data: DialogEntry = |is_open| new_dialog(is_open).into_any(); }

fn new_dialog(is_open: RwSignal<bool>) -> impl IntoView {
    let close = Callback::new(move |()| is_open.set(false));
    let typed = StoredValue::new(FIELDS.map(|(_, value)| value.to_owned()));
    move || is_open.get().then(|| dialog("New shop".to_owned(), form(typed, close), close))
}

fn form(typed: StoredValue<[String; FIELDS.len()]>, close: Callback<()>) -> AnyView {
    let (state, refusal) = (State::get(), RwSignal::new(String::new()));
    let start = move |shop: Option<Shop>| {
        close.run(());
        state.start_editing(shop);
    };
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        match typed.with_value(generate) {
            Ok(instance) => start(Some(Shop::new(instance, None))),
            Err(cause) => refusal.set(words::sentence(&cause)),
        }
    };
    let example = move |example: &'static Example| {
        let choose = move |_| start(Some(Shop::new(example.instance(), Some(example.id))));
        view! { <button type="button" title=example.about on:click=choose>{example.name}</button> }
    };
    let field = move |(place, &(label, _)): (usize, &(&'static str, &'static str))| {
        let value = typed.read_value()[place].clone();
        let keep = move |event| typed.write_value()[place] = event_target_value(&event);
        view! { <label><span>{label}</span> <input type="text" inputmode="numeric" value=value on:input=keep /></label> }
    };
    view! {
        <form class="new-shop" on:submit=submit>
            <button type="button" class="primary" on:click=move |_| start(None)>"Empty table"</button>
            <h3>"From an example"</h3>
            <div class="pair">{EXAMPLES.iter().map(example).collect_view()}</div>
            <h3>"At random"</h3>
            <div class="pair">{FIELDS.iter().enumerate().map(field).collect_view()}</div>
            <p class="wrong" aria-live="assertive" data-testid="refusal">{move || refusal.get()}</p>
            <button type="submit">"Generate"</button>
            <p class="note">"A shop that you have edited stays in the list at the top of the page."</p>
        </form>
    }
    .into_any()
}
