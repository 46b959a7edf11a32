//! The flags with which `solve` goes on from an earlier plan.

use shopwright::editing::replan::{Events, carry_over};
use shopwright::editing::{Draft, Editor};
use shopwright::{Instance, Schedule};

use crate::failure::Failure;
use crate::input::{Opened, place, read_plan};
use crate::reading_flags::ReadingFlags;

#[derive(clap::Args)]
#[command(next_help_heading = "Replanning")]
pub struct ReplanFlags {
    /// The plan so far, as a file or a link. The search goes on from it, with its objective, and says what moved
    #[arg(long, value_name = "SCHEDULE")]
    pub from: Option<String>,
    /// Freeze the steps of that plan that start before this time or date
    #[arg(long, value_name = "TIME", requires = "from")]
    now: Option<String>,
    /// A breakdown; may be repeated
    #[arg(long, num_args = 3, value_names = ["MACHINE", "FROM", "TO"], requires = "from")]
    down: Vec<String>,
}

pub struct Replanning {
    /// With the pins and the downtime that the flags add.
    pub instance: Instance,
    pub before: Schedule,
    pub start: Option<Schedule>,
    /// What the plan so far was solved for, if it says.
    pub objective: Option<String>,
}

impl ReplanFlags {
    /// `shop` is what the command's instance argument, `shop_source`, gave.
    pub fn apply(&self, shop: &Opened, shop_source: &str) -> Result<Option<Replanning>, Failure> {
        let Some(source) = &self.from else { return Ok(None) };
        let instance = &shop.instance;
        // A plan that holds its own shop may be of an earlier version of this one.
        let on_its_own = match source.as_str() {
            _ if source == shop_source => Some(shop.clone()),
            "-" => Some(ReadingFlags::default().open(source)?),
            _ => ReadingFlags::default().open(source).ok(),
        };
        let (before, settings) = match on_its_own {
            Some(Opened { schedule: Some(schedule), settings, .. }) => (schedule, settings),
            Some(_) if source == shop_source || source == "-" => {
                return Err(Failure::about(place(source), "it holds no schedule"));
            }
            _ => read_plan(source, instance)?,
        };
        let objective =
            settings.into_iter().find_map(|(name, list)| (name == "set.objective").then_some(list));
        let events = Events {
            now: self.now.clone().unwrap_or_default(),
            breakdowns: self.down.as_chunks().0.to_vec(),
            rush_job: None,
        };
        let refuse = |cause: String| Failure::about("replanning", cause);
        let mut editor =
            Editor::new(Draft::editable(instance).ok_or_else(|| refuse("the shop is too large".to_owned()))?);
        editor.replan(&before, &events).map_err(refuse)?;
        let instance = editor.review().instance.clone().map_err(refuse)?;
        Ok(Some(Replanning { start: carry_over(&before, &instance), instance, before, objective }))
    }
}
