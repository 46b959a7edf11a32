//! What the page asks of the worker that reads and writes files, and its replies.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use web_sys::File;

use super::Packed;
use crate::formats::{Answers, Export, Question, Reading};
use crate::model::{Instance, Ticks, Timetable, trusted_instance};

#[derive(Serialize, Deserialize)]
pub enum Request {
    Read {
        /// A handle: the content never passes through the page.
        #[serde(with = "preserve")]
        file: File,
        answers: Answers,
    },
    Write(Packed<Writing>),
    /// Answered with SVG.
    QrCode(String),
}

#[derive(Serialize, Deserialize)]
pub struct Writing {
    pub format: Export,
    #[serde(with = "trusted_instance")]
    pub instance: Instance,
    pub timetable: Option<Timetable>,
    /// The best that the page has proven.
    pub lower_bound: Ticks,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Read(Packed<Reading>),
    /// Read again, with the answer added.
    Unclear(Question),
    /// With a warning if the file would not open again.
    Written(#[serde(with = "preserve")] Uint8Array, Option<String>),
    /// The place and the cause.
    Refused(String),
}
