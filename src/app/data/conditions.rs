//! The tables of conditions: a field for each cell, a page at a time.

use leptos::prelude::*;
use shopwright::editing::{Editor, Line};
use shopwright::model::source::Topic;
use web_sys::{ClipboardEvent, KeyboardEvent};

use super::sheet::Sheet;
use crate::widgets::{Pager, words};

const LINES_PER_PAGE: usize = 50;

pub const TABS: &[(&str, Option<Topic>)] = &[
    ("Steps", None),
    ("Orders", Some(Topic::Orders)),
    ("Setups", Some(Topic::Setups)),
    ("Shifts", Some(Topic::Shifts)),
    ("Downtime", Some(Topic::Downtime)),
    ("Pins", Some(Topic::Pins)),
    ("Settings", Some(Topic::Settings)),
];

/// What a table is for, and a hint for each empty cell.
fn guide(topic: Topic) -> (&'static str, &'static [&'static str]) {
    match topic {
        Topic::Settings => (
            "With a start date, and a time unit of s, min, h or d, times may be dates. Before now, only pinned steps run. \
             At a break a step may pause, or must fit between two.",
            &["e.g. 2027-03-08 06:00", "the start", "pause"],
        ),
        Topic::Orders => (
            "A job starts no earlier than its release. Each unit of time after its due date costs its weight. \
             A change of family may need a setup. Times are numbers, or dates once Settings has a start.",
            &["", "the start", "none", "1", "none"],
        ),
        Topic::Setups => (
            "The time to change a machine from one family to another. A row with only a time is the default for any change; \
             the most specific row counts.",
            &["all", "any", "any", "e.g. 0.5"],
        ),
        Topic::Shifts => (
            "Working hours in every week. A machine with rows of its own works only those; with no rows at all it never stops. \
             Without a start date, time 0 is Monday 00:00.",
            &["all", "e.g. Mon-Fri", "e.g. 06:00", "e.g. 14:00"],
        ),
        Topic::Downtime => {
            ("Maintenance, breakdowns and holidays.", &["all", "time or date", "time or date"])
        }
        Topic::Pins => (
            "A step with a machine and a start stays there; Pin, above the Gantt chart, fills these in. \
             Breaks (pause or fit) overrules Settings for one step.",
            &["job", "from 1", "not pinned", "not pinned", "as in Settings"],
        ),
    }
}

fn title(column: &str) -> String {
    words::sentence(column).trim_end_matches('.').to_owned()
}

fn text(editor: &Editor, topic: Topic, line: &Line, column: usize) -> String {
    let typed = line.row.map_or("", |row| editor.draft().tables.cell(topic, row, column));
    line.job.as_deref().filter(|_| column == 0).unwrap_or(typed).to_owned()
}

pub fn table(sheet: Sheet, topic: Topic) -> AnyView {
    let work = sheet.state.work;
    let lines = Memo::new(move |_| work.read().editor().lines(topic));
    let pager = Pager::new(LINES_PER_PAGE, Signal::derive(move || lines.read().len()));
    let line = move |place: usize| lines.read().get(place).cloned().unwrap_or_default();
    let (about, hints) = guide(topic);
    let fault = move |place: usize, column: Option<usize>| {
        let (work, row) = (work.read(), line(place).row);
        let mut faults = work.editor().review().table_faults.iter();
        let found = faults
            .find(|it| it.topic == topic && Some(it.row) == row && column.is_none_or(|own| own == it.column));
        found.map(|fault| words::sentence(&fault.reason))
    };

    let cell = move |place: usize, column: usize| {
        // A memo, so that an edit elsewhere leaves what is being typed here alone.
        let value = Memo::new(move |_| text(work.read().editor(), topic, &line(place), column));
        let change = move |event| {
            let (line, typed) = (untrack(|| line(place)), event_target_value(&event));
            sheet.edit(&|editor| editor.set_term(topic, &line, column, &typed));
            event_target::<web_sys::HtmlInputElement>(&event).set_value(&value.get_untracked());
        };
        let paste = move |event: ClipboardEvent| {
            // A paste here is for the table, and not a file to open.
            event.stop_propagation();
            let range =
                event.clipboard_data().and_then(|it| it.get_data("text/plain").ok()).unwrap_or_default();
            if range.trim().contains(['\t', '\n']) {
                event.prevent_default();
                sheet.edit(&|editor| editor.paste_in_table(topic, place, column, &range));
            }
        };
        let name = title(topic.columns()[column].id);
        let label =
            move || format!("{name}, {}", line(place).job.unwrap_or_else(|| format!("row {}", place + 1)));
        view! {
            <td>
                <input
                    autocomplete="off"
                    placeholder=hints[column]
                    aria-label=label
                    aria-invalid=move || fault(place, Some(column)).is_some().to_string()
                    readonly=move || column == 0 && line(place).job.is_some()
                    prop:value=move || value.get()
                    on:change=change
                    on:paste=paste
                />
            </td>
        }
    };
    let row = move |place: usize| {
        let remove = move |_| {
            untrack(|| line(place).row)
                .into_iter()
                .for_each(|row| sheet.edit(&|editor| editor.remove_term(topic, row)))
        };
        view! {
            <tr>
                <th scope="row">{place + 1}</th>
                {(0..topic.columns().len()).map(|column| cell(place, column)).collect_view()}
                <td class="end">
                    <button type="button" aria-label=format!("Clear row {}", place + 1) title="Clear" hidden=move || line(place).row.is_none() on:click=remove>"×"</button>
                    <span class="wrong">{move || fault(place, None)}</span>
                </td>
            </tr>
        }
    };
    let key_down = move |event: KeyboardEvent| {
        if let Some(command) = super::commands::for_keys(&event).filter(|command| command.is_history()) {
            event.prevent_default();
            command.run(sheet);
        }
    };
    let heading: String =
        topic.columns().iter().map(|spec| format!(r#"<th scope="col">{}</th>"#, title(spec.id))).collect();
    view! {
        <div class="conditions" on:keydown=key_down>
            <p class="note">{about}</p>
            <div class="pager">{pager.view("rows")}</div>
            <div class="lines">
                <table aria-label=topic.title()>
                    <thead inner_html=format!(r#"<tr><th scope="col">Row</th>{heading}<td></td></tr>"#)></thead>
                    <tbody><For each=move || pager.rows() key=|&place| place children=row /></tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}
