//! `shopwright check`.

use shopwright::model::bounds::lower_bound;

use crate::failure::Failure;
use crate::input::{InstanceArgument, read_plan};
use crate::report;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    instance: InstanceArgument,
    /// A plan as .json, .xlsx or .csv, a share link, or - for standard input
    #[arg(help_heading = None)]
    schedule: String,
}

pub fn run(arguments: &Arguments) -> Result<String, Failure> {
    let instance = arguments.instance.load()?;
    let (schedule, _) = read_plan(&arguments.schedule, &instance)?;
    Ok(format!("The schedule is feasible.\n{}", report::figures(&schedule, lower_bound(&instance))))
}
