//! Lessons as frames of markup, with no browser in sight. Each watches the library's real code on a tiny shop.
//!
//! A lesson is a pure function of its [`Input`]. In its markup, a click on an element with
//! `data-set="name=value"`, or a change to an `<input data-input="name">`, changes that input.

mod decoding;
mod exhaustive;
mod flexible;
#[cfg(test)]
mod frame_tests;
mod gene_bank;
mod gifa;
mod graph;
mod local_search;
pub mod markup;
mod mio;
mod operators;
mod panels;
mod problem;

use std::collections::BTreeMap;

use crate::formats::pairs;
use crate::genetic::{Chromosome, Decoder, Decoding};
use crate::model::{Instance, Ticks};

/// In the order of teaching.
pub const ALL: &[Lesson] = &[
    problem::LESSON,
    graph::LESSON,
    decoding::LESSON,
    operators::LESSON,
    mio::LESSON,
    gene_bank::LESSON,
    gifa::LESSON,
    flexible::LESSON,
    local_search::LESSON,
];

/// The ids of [`ALL`], for a program that reads links before it has loaded the lessons' code.
pub const IDS: [&str; ALL.len()] = {
    let (mut ids, mut place) = ([""; ALL.len()], 0);
    while place < ALL.len() {
        ids[place] = ALL[place].id;
        place += 1;
    }
    ids
};

/// The values that edit a lesson's random input, and so go when a new one is drawn.
pub const EDITS: [&str; 3] = ["genes", "reversed", "machines"];

#[derive(Clone, Copy, Debug)]
pub struct Lesson {
    /// Its name in links.
    pub id: &'static str,
    pub title: &'static str,
    pub intro: &'static str,
    pub try_this: &'static str,
    /// Whether the seed changes what it shows.
    pub has_random_input: bool,
    /// Never empty.
    pub frames: fn(&Input) -> Vec<Frame>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub seed: u64,
    /// The room for a frame, in pixels.
    pub width: f64,
    pub height: f64,
    /// The user's choices. They may come from a link, and so be anything.
    pub values: BTreeMap<String, String>,
}

impl Default for Input {
    fn default() -> Self {
        Self { seed: 1, width: 900.0, height: 450.0, values: BTreeMap::new() }
    }
}

impl Input {
    pub fn value(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str)
    }
}

/// One step of a lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// Plain text.
    pub caption: String,
    pub html: String,
}

/// `jobs` must be a valid operation string.
fn semi_active_makespan(shop: &Instance, jobs: &[usize]) -> Ticks {
    let mut chromosome = Chromosome::from_jobs(shop, jobs, 0).expect("operators keep a chromosome valid");
    Decoder::new(shop, Decoding::SemiActive).decode(&mut chromosome).makespan
}

/// Table 1 of Hu et al. 2023.
pub fn hu_shop() -> Instance {
    let table = "4 4\n0 3 1 3 2 2 3 6\n0 1 3 5 2 3 1 4\n1 3 0 2 3 3 2 5\n3 3 2 2 1 4 0 1";
    pairs::read(table, "Hu's 4 x 4").expect("it is a valid shop")
}
