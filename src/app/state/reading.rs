//! Opening the user's file: the worker reads it, and reads it again after each answer to a question.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use shopwright::formats::{Answers, Question, Reading};
use shopwright::model::Schedule;
use shopwright::wire::Packed;
use shopwright::wire::files::{Reply, Request};
use web_sys::File;

use super::link::fragment_in;
use super::{GivenSchedule, Shop, State};
use crate::browser;
use crate::parts::part;
use crate::workers::FileRequest;

const PASTED_TEXT: &str = "the pasted text";
/// The shop takes its name from this, unless the text names it.
const PASTED_FILE_NAME: &str = "Pasted shop";

part! { static READER in dialogs: fn(State, Source) = State::start_request; }

/// How far an Open has come.
#[derive(Clone)]
pub enum OpenStep {
    Idle,
    Choosing,
    Reading { what: String },
    Asking { what: String, question: Question },
}

/// The file that is being opened.
pub(super) struct Source {
    /// As messages name it.
    what: String,
    file: File,
    answers: Answers,
    file_request: Option<FileRequest>,
}

impl State {
    pub fn open_file(self, file: File) {
        self.open_source(file.name(), file);
    }

    pub fn open_text(self, text: &str) {
        if let Some(fragment) = fragment_in(text).map(str::to_owned) {
            return spawn_local(async move {
                if self.open_link(&fragment).await {
                    self.forget_link();
                }
            });
        }
        match File::new_with_str_sequence(&js_sys::Array::of1(&text.into()), PASTED_FILE_NAME) {
            Ok(file) => self.open_source(PASTED_TEXT.to_owned(), file),
            Err(error) => self.refuse(PASTED_TEXT, &browser::describe(error)),
        }
    }

    pub fn answer(self, key: &str, answer: &str) {
        let source = self.source.write_value().take();
        if let Some(mut source) = source {
            source.answers.insert(key.to_owned(), answer.to_owned());
            source.file_request = None;
            self.read(source);
        }
    }

    pub fn cancel_open(self) {
        self.source.set_value(None);
        self.open_step.set(OpenStep::Idle);
    }

    fn open_source(self, what: String, file: File) {
        self.begin_opening();
        self.read(Source {
            what,
            file,
            answers: Answers::from([("today".to_owned(), browser::today())]),
            file_request: None,
        });
    }

    fn read(self, source: Source) {
        self.open_step.set(OpenStep::Reading { what: source.what.clone() });
        self.source.set_value(Some(source));
        spawn_local(async move {
            let reader = READER.entry().await;
            // Meanwhile it may have been called off, or another file begun.
            let waiting = self.source.write_value().take_if(|source| source.file_request.is_none());
            match (waiting, reader) {
                (Some(source), Ok(start_request)) => start_request(self, source),
                (Some(source), Err(cause)) => self.refuse(&source.what, &cause),
                (None, _) => {}
            }
        });
    }

    fn start_request(self, mut source: Source) {
        let request = Request::Read { file: source.file.clone(), answers: source.answers.clone() };
        let what = source.what.clone();
        match FileRequest::start(&request, Box::new(move |reply| self.hear(&what, reply))) {
            Ok(file_request) => {
                source.file_request = Some(file_request);
                self.source.set_value(Some(source));
            }
            Err(cause) => self.refuse(&source.what, &cause),
        }
    }

    fn hear(self, what: &str, reply: Reply) {
        match reply {
            Reply::Read(Packed(reading)) => match self.show_reading(what, reading) {
                Ok(()) => self.cancel_open(),
                Err(cause) => self.refuse(what, &cause),
            },
            Reply::Unclear(question) => {
                self.open_step.set(OpenStep::Asking { what: what.to_owned(), question })
            }
            Reply::Refused(cause) => self.refuse(what, &cause),
            Reply::Written(..) => unreachable!("nothing was to be written"),
        }
    }

    fn show_reading(self, what: &str, reading: Reading) -> Result<(), String> {
        let Reading { instance, timetable, format, notes, warnings, .. } = reading;
        let schedule = timetable.map(|timetable| Schedule::new(&instance, timetable)).transpose();
        let schedule = schedule.map_err(|fault| fault.to_string())?;
        let shop = Arc::new(Shop { warnings, ..Shop::new(instance, None) });

        let mut sentences = vec![format!("Read {what} as {format}.")];
        sentences.extend(notes);
        let conditions = shop.instance.planning().map(|planning| &planning.conditions);
        if conditions.is_some_and(|it| it.start.is_some() && it.shifts.is_empty()) {
            sentences.push(
                "The machines work around the clock until you give them shifts, under Data.".to_owned(),
            );
        }
        if let Some(known) = shop.published {
            let (name, best) = (known.name, shop.format(known.best_known));
            sentences.push(format!("It is the benchmark {name}, whose best known makespan is {best}."));
        }
        self.leave_link_for(Arc::clone(&shop));
        if let Some(schedule) = schedule {
            sentences.push("The chart shows the schedule that came with it.".to_owned());
            let source = what.to_owned();
            self.show_given(Arc::new(GivenSchedule { label: "From a file", source, shop, schedule }));
        }
        self.how_read.set(Some(sentences.join(" ")));
        Ok(())
    }
}
