//! What a row stands for, and so what is left for a bar's label to say.

use super::Move;
use crate::chart::legend::{Entry, Symbol};
use crate::chart::text;
use crate::model::{Instance, Schedule};

/// As many as `style/chart.css` defines. Further jobs repeat them.
pub const JOB_COLOURS: usize = 20;

/// Leaves room in the legend for the word after it.
const LATE_NAME_WIDTH: f64 = 110.0;

pub fn colour_class(job: usize) -> String {
    format!("job-{}", job % JOB_COLOURS + 1)
}

/// What each row of a Gantt chart stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rows {
    #[default]
    Machines,
    Jobs,
}

impl Rows {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Machines => "machine",
            Self::Jobs => "job",
        }
    }

    pub(super) fn count(self, instance: &Instance) -> usize {
        match self {
            Self::Machines => instance.machine_count(),
            Self::Jobs => instance.job_count(),
        }
    }

    pub(super) fn name(self, instance: &Instance, row: usize) -> &str {
        match self {
            Self::Machines => instance.machine_name(row),
            Self::Jobs => instance.job_name(row),
        }
    }

    pub fn row_of(self, schedule: &Schedule, operation: usize) -> usize {
        match self {
            Self::Machines => schedule.machine(operation),
            Self::Jobs => schedule.instance().job_of(operation),
        }
    }

    /// The row that a move aims at, even if it is refused.
    pub fn row_of_move(self, moving: &Move) -> usize {
        match self {
            Self::Machines => moving.machine(),
            Self::Jobs => self.row_of(moving.before(), moving.operation()),
        }
    }

    pub(super) fn operations_in(self, schedule: &Schedule, row: usize) -> impl Iterator<Item = usize> {
        (0..schedule.instance().operation_count()).filter(move |&it| self.row_of(schedule, it) == row)
    }

    /// The next operation in the same row, or the one before.
    pub fn beside(self, schedule: &Schedule, operation: usize, later: bool) -> Option<usize> {
        let order = |&it: &usize| (schedule.start(it), it);
        let row = self.operations_in(schedule, self.row_of(schedule, operation));
        if later {
            row.filter(|it| order(it) > order(&operation)).min_by_key(order)
        } else {
            row.filter(|it| order(it) < order(&operation)).max_by_key(order)
        }
    }

    /// The operation nearest in time, in the next row below, or above, that has any.
    pub fn across(self, schedule: &Schedule, operation: usize, below: bool) -> Option<usize> {
        let row = |it| self.row_of(schedule, it);
        let middle = |it| schedule.start(it) + schedule.duration(it) / 2;
        (0..schedule.instance().operation_count())
            .filter(|&it| if below { row(it) > row(operation) } else { row(it) < row(operation) })
            .min_by_key(|&it| (row(it).abs_diff(row(operation)), middle(it).abs_diff(middle(operation))))
    }

    fn other(self) -> Self {
        match self {
            Self::Machines => Self::Jobs,
            Self::Jobs => Self::Machines,
        }
    }

    /// Names what the row does not, or gives its number in the legend if the name is too long.
    pub(super) fn bar_label(self, schedule: &Schedule, operation: usize, room: f64) -> Option<String> {
        let index = self.other().row_of(schedule, operation);
        let name = self.other().name(schedule.instance(), index);
        if text::width(name) + 4.0 <= room {
            return Some(name.to_owned());
        }
        Some((index + 1).to_string()).filter(|number| text::width(number) <= room)
    }

    /// The key to the bars' labels.
    pub(super) fn legend_entries(self, schedule: &Schedule) -> impl ExactSizeIterator<Item = Entry> {
        let instance = schedule.instance();
        (0..self.other().count(instance)).map(move |index| {
            let class = if self == Self::Machines { colour_class(index) } else { "plain".to_owned() };
            let (name, number) = (self.other().name(instance, index), (index + 1).to_string());
            let is_late = self == Self::Machines && schedule.lateness(index) > 0;
            // "3 J3" would say the same thing twice.
            if name.get(1..) == Some(&number) {
                Entry {
                    symbol: Symbol::Bar(class, name.to_owned()),
                    name: if is_late { "late" } else { "" }.to_owned(),
                }
            } else {
                Entry {
                    symbol: Symbol::Bar(class, number),
                    name: if is_late {
                        format!("{} · late", text::shorten(name, LATE_NAME_WIDTH))
                    } else {
                        name.to_owned()
                    },
                }
            }
        })
    }
}
