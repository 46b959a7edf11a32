//! Durations as people type them: `1,5`, `1 200`, `1:30`, `45 min`, `1.5E+2`.

use super::ReadError;
use super::reader::Reader;
use crate::model::{Float, Time, TimeError};

const UNITS: [(&str, &[&str]); 4] = [
    ("s", &["s", "sec", "secs", "second", "seconds"]),
    ("min", &["min", "mins", "minute", "minutes", "minuten", "minutos"]),
    (
        "h",
        &[
            "h", "hr", "hrs", "hour", "hours", "std", "stunden", "heures", "horas", "h:mm", "hh:mm",
            "h:mm:ss", "hh:mm:ss",
        ],
    ),
    ("d", &["d", "day", "days", "tage"]),
];

/// The short name of a unit of time.
pub(super) fn known_unit(word: &str) -> Option<&'static str> {
    let word = word.trim().trim_end_matches('.').to_lowercase();
    UNITS.iter().find(|(_, names)| names.contains(&word.as_str())).map(|&(unit, _)| unit)
}

/// The length of a unit of time, if it is a known one.
pub(super) fn seconds_in(unit: &str) -> Option<u32> {
    known_unit(unit)
        .and_then(|unit| UNITS.iter().position(|&(known, _)| known == unit))
        .map(|index| [1, 60, 3600, 86_400][index])
}

/// What is known about a file's durations before any is seen.
#[derive(Clone, Debug, Default)]
pub(super) struct Hints {
    pub unit: String,
    /// Whether `1.234` may have a thousands separator, as where semicolons part the cells.
    pub point_may_group: bool,
    /// Whether the file says that `1:30` is one and a half of its unit.
    pub clock_is_in_units: bool,
}

/// How one file writes its durations.
#[derive(Clone, Debug, Default)]
pub(super) struct Durations {
    pub unit: String,
    comma_is_decimal: bool,
    clock_is_in_sixtieths: bool,
}

/// What a number tells about its decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    Decimal(char),
    /// As in `1,234`.
    Doubtful(char),
}

fn mark_of(number: &str) -> Mark {
    let Some(at) = number.rfind([',', '.']) else { return Mark::None };
    let (whole, mark, decimals) = (&number[..at], char::from(number.as_bytes()[at]), &number[at + 1..]);
    if whole.contains(mark) {
        Mark::Decimal(if mark == ',' { '.' } else { ',' })
    } else if decimals.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
        Mark::Doubtful(mark)
    } else {
        Mark::Decimal(mark)
    }
}

fn split_unit(text: &str) -> (&str, Option<&'static str>) {
    let number = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    known_unit(&text[number.len()..]).map_or((text, None), |unit| (number, Some(unit)))
}

/// Takes out thousands separators, if they stand where such separators do.
fn ungrouped(whole: &str) -> Option<String> {
    let mut groups = whole.split([',', '.', ' ', '\'', '’']);
    let first = groups.next()?;
    groups
        .clone()
        .all(|group| group.len() == 3 && (1..=3).contains(&first.len()))
        .then(|| first.chars().chain(groups.flat_map(str::chars)).collect())
}

impl Durations {
    /// Looks at all of a file's durations, since one often settles how to read another.
    pub fn survey<'a>(
        texts: impl Iterator<Item = &'a str>,
        hints: Hints,
        reader: &mut Reader,
    ) -> Result<Self, ReadError> {
        let mut durations = Self { unit: hints.unit, ..Self::default() };
        let (mut has_comma, mut has_point, mut doubtful) = (false, false, None);
        let (mut clock, mut has_plain) = (None, false);
        for text in texts {
            let (number, unit) = split_unit(text);
            if let (Some(unit), true) = (unit, durations.unit.is_empty()) {
                durations.unit = unit.to_owned();
            }
            match mark_of(number) {
                Mark::Decimal(',') => has_comma = true,
                Mark::Decimal(_) => has_point = true,
                Mark::Doubtful(mark) if mark == ',' || hints.point_may_group => {
                    doubtful = doubtful.or(Some(number))
                }
                _ => {}
            }
            if number.contains(':') {
                clock = clock.or(Some(number));
            } else {
                has_plain |= number != "0";
            }
        }

        durations.comma_is_decimal = has_comma && !has_point;
        if let Some(number) =
            doubtful.filter(|_| has_comma == has_point || reader.answer("decimal").is_some())
        {
            let prompt =
                format!("The duration {number} may have decimals or thousands. Which is the decimal mark?");
            let options = [("point", "The point: 1.5 and 1,000"), ("comma", "The comma: 1,5 and 1.000")];
            durations.comma_is_decimal = reader.ask("decimal", &prompt, &options)? == 1;
        }
        if has_comma || durations.comma_is_decimal {
            reader.note("A comma in a duration is read as its decimal mark.");
        }
        if let Some(clock) = clock.filter(|_| !hints.clock_is_in_units) {
            let in_hours =
                known_unit(&durations.unit) == Some("h") || (durations.unit.is_empty() && !has_plain);
            if !in_hours || reader.answer("clock").is_some() {
                let prompt = format!("One duration is {clock}. What is 1:30 beside the other durations?");
                let options = [("1.5", "1.5, as with hours"), ("90", "90, as with minutes")];
                durations.clock_is_in_sixtieths = reader.ask("clock", &prompt, &options)? == 1;
            }
            let (value, unit) = if durations.clock_is_in_sixtieths { ("90", "min") } else { ("1.5", "h") };
            if durations.unit.is_empty() {
                durations.unit = unit.to_owned();
            }
            reader.note(format!("A duration such as 1:30 is read as {value} {}.", durations.unit));
        }
        Ok(durations)
    }

    /// In any unit.
    pub fn is_one(text: &str) -> bool {
        Self::default().parse_number(split_unit(text).0).is_ok()
    }

    /// For text with no file around it to settle doubts.
    pub fn in_unit(unit: &str) -> Self {
        Self { unit: unit.to_owned(), ..Self::default() }
    }

    /// A time of this file, perhaps negative, as it is written where nothing is known of the file.
    pub fn plain(&self, text: &str) -> Option<String> {
        let (sign, size) = text.strip_prefix('-').map_or(("", text), |size| ("-", size));
        self.parse(size).ok().map(|time| format!("{sign}{time}"))
    }

    /// The error is a whole cause, with the text in it.
    pub fn parse(&self, text: &str) -> Result<Time, String> {
        if let Ok(whole) = text.parse::<u16>() {
            return Ok(u32::from(whole).into());
        }
        if text.is_empty() {
            return Err("the duration is missing".to_owned());
        }
        let (number, unit) = split_unit(text);
        if unit.is_some() && unit != known_unit(&self.unit) {
            return Err(format!("the duration \"{text:.40}\" is not in {}, as the others are", self.unit));
        }
        self.parse_number(number).map_err(|cause| format!("the duration \"{text:.40}\" {cause}"))
    }

    fn parse_number(&self, number: &str) -> Result<Time, TimeError> {
        if number.contains(':') {
            return number
                .parse()
                .map(|time: Time| if self.clock_is_in_sixtieths { time.in_sixtieths() } else { time });
        }
        let mark = match mark_of(number) {
            Mark::Decimal(mark) => mark,
            _ if self.comma_is_decimal => ',',
            _ => '.',
        };
        let (whole, decimals) = number.split_once(mark).unwrap_or((number, ""));
        let plain = ungrouped(whole).ok_or(TimeError::NotANumber)?
            + if decimals.is_empty() { "" } else { "." }
            + decimals;
        match (plain.parse(), plain.parse()) {
            (Err(TimeError::TooFine | TimeError::NotANumber), Ok(Float(float))) => of_float(float),
            (outcome, _) => outcome,
        }
    }
}

/// A float that a program computed: `0.30000000000000004` is 0.3, and `1.3333333333` is 1:20.
pub(super) fn of_float(float: f64) -> Result<Time, TimeError> {
    let rounded = format!("{float:.13e}").parse().map_or(float, |Float(rounded)| rounded);
    let seconds = (float * 3600.0).round();
    match rounded.to_string().parse() {
        Err(TimeError::TooFine) if seconds > 0.0 && (float * 3600.0 - seconds).abs() < 1e-5 => {
            clock(seconds as u64).parse()
        }
        outcome => outcome,
    }
}

pub(super) fn clock(seconds: u64) -> String {
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// `1,250` is over a thousand in some countries, and under two in others.
pub(crate) fn may_group_thousands(text: &str) -> bool {
    text.split_once(',').is_some_and(|(before, after)| {
        let digits = before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
        digits && (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
    })
}
