//! Dates in their usual spellings.

use crate::model::date::{DAY, Date};

const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const YEARS: std::ops::RangeInclusive<u32> = 1900..=2999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DayOrder {
    DayFirst,
    MonthFirst,
}

/// A text that has the shape of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    year: u32,
    /// The day and the month, unless their order is open.
    numbers: [u32; 2],
    /// As in `3/4/2027`.
    order_is_open: bool,
    seconds: Option<u32>,
}

/// `6:00`, `06:00:30`, `6pm`, `6.30 am` or `6`, in seconds. 24:00 is the end of the day.
pub(super) fn time_of_day(text: &str) -> Option<u32> {
    let text = text.trim().to_lowercase().replace(".m.", "m");
    let half = ["am", "pm"].into_iter().position(|half| text.ends_with(half));
    let clock = text[..text.len() - 2 * usize::from(half.is_some())].trim_end_matches(['z', 'h', ' ']);
    let mut parts = clock.split([':', '.', 'h']);
    let hours: u32 =
        parts.next()?.parse().ok().filter(|&hours| hours <= if half.is_some() { 12 } else { 24 })?;
    let mut sixtieths = || {
        parts.next().map_or(Some(0), |it| it.parse().ok().filter(|&count: &u32| count < 60 && it.len() == 2))
    };
    let seconds =
        half.map_or(hours, |half| hours % 12 + 12 * half as u32) * 3600 + 60 * sixtieths()? + sixtieths()?;
    // Programs write milliseconds, which are almost always none.
    (parts.all(|part| part.bytes().all(|byte| byte == b'0')) && seconds <= DAY).then_some(seconds)
}

fn month_named(word: &str) -> Option<u32> {
    let is_it =
        |names: &&str| word.chars().count() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    MONTHS.iter().position(is_it).map(|month| month as u32 + 1)
}

impl Spelling {
    pub fn of(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let is_meridiem = text.ends_with("am") || text.ends_with("pm");
        let clock_at =
            text.find(':').or(is_meridiem.then(|| text.trim_end_matches(['a', 'p', 'm', ' ']).len()));
        let split =
            clock_at.map_or(text.len(), |at| text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (day, clock) = text.split_at(split);
        let seconds = if clock_at.is_some() { Some(time_of_day(clock)?) } else { None };

        let (mut numbers, mut named_month) = (Vec::new(), None);
        for word in day.split([' ', ',', '.', '/', '-']).filter(|word| !word.is_empty()) {
            let digits = word.trim_end_matches(char::is_alphabetic);
            match digits.parse::<u32>() {
                Ok(number) if ["", "t", "st", "nd", "rd", "th", "er"].contains(&&word[digits.len()..]) => {
                    numbers.push((number, digits.len()))
                }
                _ if month_named(word).is_some() => named_month = month_named(word),
                _ if super::days::weekday(word).is_some() || ["at", "of", "de"].contains(&word) => {}
                _ => return None,
            }
        }
        let (year, numbers, order_is_open) = match (named_month, &numbers[..]) {
            (Some(month), &[year @ (_, 4), (day, _)] | &[(day, _), year]) => (year, [day, month], false),
            (None, &[year @ (_, 4), (month, _), (day, _)]) => (year, [day, month], false),
            // No country writes the month first with points.
            (None, &[(first, _), (second, _), year]) => (year, [first, second], !day.contains('.')),
            _ => return None,
        };
        let year = if year.1 == 2 { 2000 + year.0 } else { year.0 };
        YEARS.contains(&year).then_some(Self { year, numbers, order_is_open, seconds })
    }

    /// Whether the text is a date but for an offset such as `+02:00`. A plan has no time zone.
    pub fn has_offset(text: &str) -> bool {
        text.trim().rsplit_once(['+', '-', '−']).is_some_and(|(moment, offset)| {
            let moment = moment.trim_end_matches("UTC").trim_end_matches("GMT");
            Self::of(moment).is_some_and(Self::has_time)
                && offset.bytes().all(|byte| b"0123456789:".contains(&byte))
        })
    }

    /// The order that this date shows its file to have.
    pub fn tells_order(self) -> Option<DayOrder> {
        match self.numbers.map(|number| number > 12) {
            [true, false] if self.order_is_open => Some(DayOrder::DayFirst),
            [false, true] if self.order_is_open => Some(DayOrder::MonthFirst),
            _ => None,
        }
    }

    pub fn is_doubtful(self) -> bool {
        self.order_is_open && self.tells_order().is_none() && self.numbers[0] != self.numbers[1]
    }

    pub fn has_time(self) -> bool {
        self.seconds.is_some()
    }

    /// Without a time, the day's first moment. `None` if there is no such day.
    pub fn date(self, order: DayOrder) -> Option<Date> {
        let [day, month] = self.numbers;
        let (day, month) =
            if self.order_is_open && order == DayOrder::MonthFirst { (month, day) } else { (day, month) };
        Some(Date::of_day(self.year as i32, month, day)?.plus(self.seconds.unwrap_or(0).into()))
    }

    /// In the one spelling that leaves no doubt.
    pub fn iso(self, order: DayOrder) -> Option<String> {
        self.date(order).map(|date| if self.has_time() { date.to_string() } else { date.iso_day() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn iso(text: &str) -> Option<String> {
        let spelling = Spelling::of(text)?;
        spelling.iso(spelling.tells_order().unwrap_or(DayOrder::DayFirst))
    }

    #[test]
    fn the_usual_spellings_of_a_day_agree() {
        let days = "2027-03-19|2027/3/19|19.3.2027|19.03.27|19/03/2027|3/19/27|19-3-2027|19 Mar 2027|19-Mar-27|\
                    March 19, 2027|Fri, 19th of March 2027|19. März 2027|19 de marzo de 2027|2027 Mar 19";
        days.split('|').for_each(|text| assert_eq!(iso(text).as_deref(), Some("2027-03-19"), "{text}"));
    }

    #[test]
    fn a_time_may_follow() {
        let times = "2027-03-19 14:00|2027-03-19T14:00:00Z|2027-03-19T14:00:00.000|3/19/2027 2:00 PM|19 Mar 2027 at 2pm";
        times
            .split('|')
            .for_each(|text| assert_eq!(iso(text).as_deref(), Some("2027-03-19 14:00"), "{text}"));
        assert_eq!(iso("2027-03-19 12:05 am").as_deref(), Some("2027-03-19 00:05"));
        assert_eq!(iso("2027-03-19 24:00").as_deref(), Some("2027-03-20 00:00"));
    }

    #[test]
    fn numbers_and_impossible_days_are_no_dates() {
        let others = "45|1.5|1:30|1:30:15|-8|1.234,5|1.234.567|2027-02-30|2027-03-19 25:00|2027-03-19T14:00+02:00|19 Mar|soon|am";
        others.split('|').for_each(|text| assert_eq!(iso(text), None, "{text}"));
    }

    #[test]
    fn only_two_different_small_numbers_without_points_are_doubtful() {
        let doubtful = |text| Spelling::of(text).unwrap().is_doubtful();
        assert!(doubtful("3/4/2027") && doubtful("03-04-27"));
        assert!(!["3.4.2027", "4/4/2027", "13/4/2027", "2027-03-04", "3 Apr 2027"].into_iter().any(doubtful));
    }
}
