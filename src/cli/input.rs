//! Finds the instance that an argument names.

use std::io::Read;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use shopwright::catalogue::EXAMPLES;
use shopwright::formats::link::{self, LinkError, SharedShop};
use shopwright::formats::{self, Answers, MAX_FILE_BYTES, ReadError, Reading, schedule_json};
use shopwright::model::date::Date;
use shopwright::{Instance, Schedule, builtin};

use crate::failure::Failure;
use crate::report;

#[derive(clap::Args)]
pub struct InstanceArgument {
    /// A file, a catalogue name such as ft10 or print-shop, a share link, or - for standard input
    #[arg(value_name = "INSTANCE")]
    pub source: String,
    #[command(flatten)]
    reading: ReadingFlags,
}

/// Each answers the library's question of the same name.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Reading a file")]
pub struct ReadingFlags {
    /// In a file of several instances, the one to take [default: the first]
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,
    /// The layout of a file of numbers
    #[arg(long, value_parser = ["pairs", "fjs", "matrices"])]
    format: Option<String>,
    /// What the first of two matrices holds
    #[arg(long, value_name = "WHAT", value_parser = ["durations", "machines"])]
    first_matrix: Option<String>,
    /// The workbook's sheet with a row per operation
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Of a sheet of machines and a sheet of times, the first
    #[arg(long, value_name = "NAME")]
    machine_sheet: Option<String>,
    /// The column of jobs: a heading, a letter or a number from 1, as for the next three
    #[arg(long, value_name = "COLUMN")]
    job_column: Option<String>,
    /// The column of steps, or none if each job's rows are in order
    #[arg(long, value_name = "COLUMN")]
    step_column: Option<String>,
    /// The column of machines
    #[arg(long, value_name = "COLUMN")]
    machine_column: Option<String>,
    /// The column of durations
    #[arg(long, value_name = "COLUMN")]
    duration_column: Option<String>,
    /// The decimal mark, where a number such as 1,234 leaves it open
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// What the duration 1:30 is beside the others
    #[arg(long, value_name = "VALUE", value_parser = ["1.5", "90"])]
    clock: Option<String>,
    /// The order in a date such as 3/4/2027
    #[arg(long, value_name = "ORDER", value_parser = ["day-first", "month-first"])]
    dates: Option<String>,
    /// What release and due dates such as 46454 are
    #[arg(long, value_name = "WHAT", value_parser = ["dates", "times"])]
    day_numbers: Option<String>,
    /// When the plan starts, for a table with dates
    #[arg(long, value_name = "DATE")]
    start: Option<String>,
    /// The unit of the durations, for a table with dates that does not say
    #[arg(long, value_parser = ["s", "min", "h", "d"])]
    unit: Option<String>,
}

impl ReadingFlags {
    fn answers(&self) -> Answers {
        let given = [
            ("instance", &self.instance),
            ("format", &self.format),
            ("first-matrix", &self.first_matrix),
            ("sheet", &self.sheet),
            ("machine-sheet", &self.machine_sheet),
            ("job-column", &self.job_column),
            ("step-column", &self.step_column),
            ("machine-column", &self.machine_column),
            ("duration-column", &self.duration_column),
            ("decimal", &self.decimal),
            ("clock", &self.clock),
            ("dates", &self.dates),
            ("day-numbers", &self.day_numbers),
            ("start", &self.start),
            ("unit", &self.unit),
            ("today", &today()),
        ];
        given.into_iter().filter_map(|(key, answer)| Some((key.to_owned(), answer.clone()?))).collect()
    }

    pub fn load(&self, source: &str) -> Result<Instance, Failure> {
        self.open(source).map(|opened| opened.instance)
    }

    pub fn open(&self, source: &str) -> Result<Opened, Failure> {
        let path = Path::new(source);
        if source == "-" || (path.exists() && !path.is_dir()) {
            return self.open_file(source);
        }
        if let Some(fragment) = link::fragment_of(source) {
            return open_link(fragment);
        }
        let mut typed_link = source.split_once('#').into_iter().flat_map(|(_, fragment)| fragment.split('&'));
        open_builtin(typed_link.find_map(|part| part.strip_prefix("instance=")).unwrap_or(source))
    }

    /// Says on standard error how the file was read.
    fn open_file(&self, source: &str) -> Result<Opened, Failure> {
        let bytes = read_bytes(source)?;
        let reading = formats::read(&bytes, place(source), &self.answers());
        let Reading { instance, timetable, format, notes, mut instance_names, .. } =
            reading.map_err(|error| Failure::about(place(source), with_flags(&error)))?;
        if let Some(wanted) =
            self.instance.as_ref().filter(|wanted| !wanted.eq_ignore_ascii_case(instance.name()))
        {
            return Err(Failure::about(
                place(source),
                format!("it holds only \"{}\", not \"{wanted}\"", instance.name()),
            ));
        }
        let sentences: Vec<String> = [format!("read as {format}.")].into_iter().chain(notes).collect();
        eprintln!("note: {}: {}", place(source), sentences.join(" "));
        instance_names.retain(|name| name != instance.name());
        if self.instance.is_none() && !instance_names.is_empty() {
            eprintln!(
                "note: took {}; --instance NAME picks one of the others: {}",
                instance.name(),
                instance_names.join(", ")
            );
        }
        let schedule = timetable.and_then(|timetable| Schedule::new(&instance, timetable).ok());
        let settings = if schedule.is_some() { schedule_json::settings(&bytes) } else { Vec::new() };
        Ok(Opened { instance, catalogue_name: None, schedule, settings })
    }
}

/// In Greenwich. It is only offered as an answer.
fn today() -> Option<String> {
    let seconds = SystemTime::now().duration_since(UNIX_EPOCH).ok()?.as_secs();
    Some(Date::of_day(1970, 1, 1)?.plus(seconds as i64).iso_day())
}

/// An instance, with whatever came along with it.
#[derive(Clone)]
pub struct Opened {
    pub instance: Instance,
    pub catalogue_name: Option<String>,
    pub schedule: Option<Schedule>,
    pub settings: Vec<(String, String)>,
}

fn open_builtin(name: &str) -> Result<Opened, Failure> {
    let instance = builtin(name).ok_or_else(|| {
        let examples = EXAMPLES.map(|example| example.id).join(", ");
        let catalogue = format!("it has the classics, such as ft10 and ta41, and {examples}");
        Failure::about(name, format!("no such file, and not in the catalogue ({catalogue})"))
    })?;
    Ok(Opened { instance, catalogue_name: Some(name.to_lowercase()), schedule: None, settings: Vec::new() })
}

fn open_link(fragment: &str) -> Result<Opened, Failure> {
    let bad_link = |error: LinkError| Failure::Input(error.to_string());
    let decoded = link::decode(fragment).map_err(bad_link)?;
    let (instance, catalogue_name) = match decoded.shop.clone() {
        SharedShop::Catalogue(name) => (open_builtin(&name)?.instance, Some(name)),
        SharedShop::Own(instance) => (instance, None),
    };
    let schedule = decoded.schedule(&instance).map_err(bad_link)?;
    Ok(Opened { instance, catalogue_name, schedule, settings: decoded.settings })
}

impl InstanceArgument {
    pub fn load(&self) -> Result<Instance, Failure> {
        self.reading.load(&self.source)
    }

    pub fn open(&self) -> Result<Opened, Failure> {
        self.reading.open(&self.source)
    }
}

/// A doubt is followed by the flags that would settle it.
fn with_flags(error: &ReadError) -> String {
    let Some(question) = error.question() else { return error.to_string() };
    let flag = |(answer, label): &(String, String)| {
        let quote = if answer.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)) { "" } else { "\"" };
        [
            format!("  --{} {quote}{answer}{quote}", question.key),
            if label == answer { String::new() } else { label.clone() },
        ]
    };
    let mut flags: Vec<_> = question.options.iter().map(flag).collect();
    if let Some((day, _)) = question.options.first().filter(|_| question.takes_any_date()) {
        flags.push(flag(&(format!("{day} 08:00"), "Or any other day and time".to_owned())));
    }
    format!("{error} Add one of:\n{}", report::table(&flags).trim_end())
}

/// What to call a file argument in messages.
pub fn place(source: &str) -> &str {
    if source == "-" { "standard input" } else { source }
}

/// Stops at the limit, since a pipe or a device may never end.
pub fn read_bytes(source: &str) -> Result<Vec<u8>, Failure> {
    let (mut bytes, most) = (Vec::new(), MAX_FILE_BYTES as u64 + 1);
    let outcome = match source {
        "-" => std::io::stdin().take(most).read_to_end(&mut bytes),
        path => std::fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    match outcome {
        Ok(length) if length > MAX_FILE_BYTES => Err(Failure::about(place(source), formats::too_large())),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::about_file(place(source), &error)),
    }
}
