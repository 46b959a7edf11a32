//! The web worker that reads and writes files.
//!
//! It is a program of its own, so that no format weighs on the page's first download,
//! and no file can block the page or bring it down.

mod qr;

use js_sys::Uint8Array;
use shopwright::formats::{self, ASK_EVERY_DOUBT, Answers, Export, Question, Subject};
use shopwright::model::Schedule;
use shopwright::wire::files::{Reply, Request, Writing};
use shopwright::wire::{self, Packed};
use web_sys::{File, FileReaderSync};

/// The key in [`Answers`] that picks one of a file's instances.
const INSTANCE: &str = "instance";

fn read(file: &File, mut answers: Answers) -> Result<Reply, String> {
    answers.insert(ASK_EVERY_DOUBT.to_owned(), String::new());
    // Checked before reading, which would take a video's whole size in memory.
    if file.size() > formats::MAX_FILE_BYTES as f64 {
        return Err(formats::too_large().to_string());
    }
    let content = (FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file)))
        .map_err(|_| "the browser cannot read it; it may be a folder, or have been moved or changed")?;
    match formats::read(&Uint8Array::new(&content).to_vec(), &file.name(), &answers) {
        Ok(reading) if reading.instance_names.len() > 1 && !answers.contains_key(INSTANCE) => {
            Ok(Reply::Unclear(which_instance(reading.instance_names)))
        }
        Ok(reading) => Ok(Reply::Read(Packed(reading))),
        Err(error) => error.question().cloned().map(Reply::Unclear).ok_or_else(|| error.to_string()),
    }
}

fn which_instance(names: Vec<String>) -> Question {
    Question {
        key: INSTANCE.to_owned(),
        prompt: format!("It holds {} instances. Which one do you want?", names.len()),
        options: names.into_iter().map(|name| (name.clone(), name)).collect(),
    }
}

fn write(Writing { format, instance, timetable, lower_bound }: Writing) -> Result<Reply, String> {
    let schedule = timetable.map(|timetable| Schedule::new(&instance, timetable)).transpose();
    let schedule = schedule.map_err(|fault| fault.to_string())?;
    let bytes = format.write_with_bound(&instance, schedule.as_ref(), lower_bound)?;
    // A template is refused until it has been filled in.
    let is_to_reopen = format.subject() != Subject::Template;
    let warning = is_to_reopen.then(|| Export::reopening_warning(&bytes, &format.file_name(&instance)));
    Ok(Reply::Written(bytes.as_slice().into(), warning.flatten()))
}

fn main() {
    wire::serve(|request| {
        let reply = match request {
            Request::Read { file, answers } => read(&file, answers),
            Request::Write(Packed(writing)) => write(writing),
            Request::QrCode(text) => qr::draw(&text).map(|svg| Reply::Written(svg.as_bytes().into(), None)),
        };
        wire::report(reply.unwrap_or_else(Reply::Refused));
        Ok(())
    });
}
