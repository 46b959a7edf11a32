//! What every format shares while a file is read: the user's answers, and notes on how it was read.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Question, ReadError};
use crate::model::checker::Entry;
use crate::model::{Instance, Schedule, Timetable, trusted_instance};

/// By the key of the [`Question`] that each settles.
pub type Answers = BTreeMap<String, String>;

/// A file that was read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reading {
    #[serde(with = "trusted_instance")]
    pub instance: Instance,
    /// A schedule that the file held. It has passed the checker.
    pub timetable: Option<Timetable>,
    /// Completes "Read as ...".
    pub format: String,
    /// Each choice that was made in reading, as a sentence.
    pub notes: Vec<String>,
    /// All of them, if the file holds several.
    pub instance_names: Vec<String>,
}

pub(super) struct Reader<'a> {
    /// For an instance that has no name of its own.
    pub name: String,
    pub extension: String,
    pub format: &'static str,
    pub timetable: Option<Timetable>,
    /// The times that a table gave, feasible or not.
    pub entries: Vec<Entry>,
    answers: &'a Answers,
    notes: Vec<String>,
    instance_names: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(file_name: &str, answers: &'a Answers) -> Self {
        let base_name = file_name.rsplit(['/', '\\']).next().unwrap_or(file_name);
        let (name, extension) = base_name.rsplit_once('.').unwrap_or((base_name, ""));
        Self {
            name: name.to_owned(),
            extension: extension.to_lowercase(),
            format: "",
            timetable: None,
            entries: Vec::new(),
            answers,
            notes: Vec::new(),
            instance_names: Vec::new(),
        }
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if !self.notes.contains(&sentence) {
            self.notes.push(sentence);
        }
    }

    pub fn answer(&self, key: &str) -> Option<&'a str> {
        self.answers.get(key).map(|answer| answer.trim())
    }

    /// The place in `options` of the user's answer. Without a valid one, the question goes back as an error.
    pub fn ask(
        &self,
        key: &str,
        prompt: &str,
        options: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Result<usize, ReadError> {
        let answer = self.answer(key);
        let chosen = options
            .iter()
            .position(|(id, _)| answer.is_some_and(|answer| id.as_ref().eq_ignore_ascii_case(answer)));
        chosen.ok_or_else(|| {
            ReadError::asking(Question {
                key: key.to_owned(),
                prompt: answer.map_or(prompt.to_owned(), |answer| {
                    format!("\"{answer}\" is not a choice here. {prompt}")
                }),
                options: options
                    .iter()
                    .map(|(id, label)| (id.as_ref().to_owned(), label.as_ref().to_owned()))
                    .collect(),
            })
        })
    }

    /// Which of a file's instances to read: the one asked for, or else the first.
    pub fn pick_instance(&mut self, names: Vec<String>) -> Result<usize, ReadError> {
        let options: Vec<_> = names.iter().map(|name| (name, name)).collect();
        let index = match self.answer("instance") {
            Some(_) => self.ask("instance", "Which instance should be opened?", &options)?,
            None => 0,
        };
        self.name.clone_from(names.get(index).ok_or_else(|| ReadError::new("the file holds no instance"))?);
        if names.len() > 1 {
            self.instance_names = names;
        }
        Ok(index)
    }

    /// A table's times that do not fit its shop cost only the schedule, not the shop.
    pub fn keep_schedule(&mut self, instance: &Instance, entries: &[Entry]) {
        self.entries = entries.to_vec();
        self.timetable = match Schedule::from_entries(instance, entries) {
            Ok(schedule) => Some(schedule.timetable().clone()),
            Err(faults) => {
                self.note(format!("Its start and end times are left out, since {}.", faults.0[0].message));
                None
            }
        };
    }

    pub fn finish(self, instance: Instance) -> Reading {
        let Self { timetable, format, notes, instance_names, .. } = self;
        Reading { instance, timetable, format: format.to_owned(), notes, instance_names }
    }
}
