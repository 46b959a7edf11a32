//! What every format shares while a file is read: the user's answers, and notes on how it was read.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Question, ReadError};
use crate::model::checker::Entry;
use crate::model::{Instance, InstanceBuilder, InstanceError, Schedule, Timetable, trusted_instance};

/// By the key of the [`Question`] that each settles.
pub type Answers = BTreeMap<String, String>;

/// A key of [`Answers`], for a program that can ask its user. Without it, a doubt that has a usual answer is only warned of.
pub const ASK_EVERY_DOUBT: &str = "ask-every-doubt";

/// Of notes, and of warnings. Nobody reads more, and a file can give cause for one in every row.
const MAX_SENTENCES: usize = 100;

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
    /// Each reason why the plan may not be the one that the file asks for, as a sentence.
    pub warnings: Vec<String>,
    /// All of them, if the file holds several.
    pub instance_names: Vec<String>,
}

pub(super) struct Reader<'a> {
    /// For an instance that has no name of its own.
    pub name: String,
    pub extension: String,
    pub format: &'static str,
    pub timetable: Option<Timetable>,
    answers: &'a Answers,
    notes: Vec<String>,
    warnings: Vec<String>,
    /// The keys of the questions that were warned of, each once.
    presumed: Vec<String>,
    decimals: Option<u32>,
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
            answers,
            notes: Vec::new(),
            warnings: Vec::new(),
            presumed: Vec::new(),
            decimals: None,
            instance_names: Vec::new(),
        }
    }

    /// For a shop that is in no file of its own.
    pub fn named(name: &str, answers: &'a Answers) -> Self {
        Self { name: name.to_owned(), ..Self::new("", answers) }
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if self.notes.len() < MAX_SENTENCES && !self.notes.contains(&sentence) {
            self.notes.push(sentence);
        }
    }

    pub fn warn(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if self.warnings.len() < MAX_SENTENCES && !self.warnings.contains(&sentence) {
            self.warnings.push(sentence);
        }
    }

    pub fn rounded_to(&mut self, decimals: u32) {
        self.decimals = Some(decimals);
    }

    /// Rounds the shop's times if they do not fit as they are.
    pub fn build(&mut self, shop: InstanceBuilder) -> Result<Instance, InstanceError> {
        let (instance, decimals) = shop.build_rounding()?;
        self.decimals = decimals.or(self.decimals);
        Ok(instance)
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

    /// As [`ask`](Self::ask), but a program that cannot ask goes on with the `usual` option and a warning.
    pub fn presume(
        &mut self,
        key: &str,
        prompt: &str,
        options: &[(impl AsRef<str>, impl AsRef<str>)],
        usual: usize,
    ) -> Result<usize, ReadError> {
        if self.answer(key).is_some() || self.answer(ASK_EVERY_DOUBT).is_some() {
            return self.ask(key, prompt, options);
        }
        if self.has_presumed(key) {
            return Ok(usual);
        }
        self.presumed.push(key.to_owned());
        let flags: Vec<_> = options.iter().take(6).map(|(id, _)| Question::flag(key, id.as_ref())).collect();
        let taken = options[usual].1.as_ref();
        self.warn(format!("{prompt} Presumed: {taken}. To settle it, add {}.", flags.join(" or ")));
        Ok(usual)
    }

    fn has_presumed(&self, key: &str) -> bool {
        self.presumed.iter().any(|presumed| presumed == key)
    }

    /// Presumes if there is a `usual` option, and else asks.
    pub fn settle(
        &mut self,
        key: &str,
        prompt: &str,
        options: &[(impl AsRef<str>, impl AsRef<str>)],
        usual: Option<usize>,
    ) -> Result<usize, ReadError> {
        match usual {
            Some(usual) => self.presume(key, prompt, options, usual),
            None => self.ask(key, prompt, options),
        }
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
        self.timetable = match Schedule::from_entries(instance, entries) {
            Ok(schedule) => Some(schedule.timetable().clone()),
            Err(faults) => {
                self.note(format!("Its start and end times are left out, since {}.", faults.0[0].message));
                None
            }
        };
    }

    pub fn finish(mut self, instance: Instance) -> Reading {
        match self.decimals {
            None => {}
            Some(0) => {
                self.warn("Times are rounded to whole numbers, since the plan is too long for decimals.")
            }
            Some(1) => self.warn("Times are rounded to 1 decimal, since the plan is too long for more."),
            Some(decimals) => {
                self.note(format!("Times with more than {decimals} decimals are rounded to that many."))
            }
        }
        if let Some(cause) = instance.planning().and_then(|it| it.conditions.why_setups_never_apply()) {
            self.warn(format!("The setup times never apply, since {cause}."));
        }
        let Self { timetable, format, notes, warnings, instance_names, .. } = self;
        Reading { instance, timetable, format: format.to_owned(), notes, warnings, instance_names }
    }
}
