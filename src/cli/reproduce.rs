//! `shopwright reproduce`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use shopwright::Instance;
use shopwright::catalogue::published;
use shopwright::run::experiment::papers::{self, PAPERS, Paper, Reproduction};

use crate::failure::Failure;
use crate::flags::ParallelRuns;
use crate::progress::RunBar;
use crate::reading_flags::ReadingFlags;

#[derive(clap::Args)]
pub struct Arguments {
    /// The papers to rerun [default: all five]
    #[arg(value_name = "PAPER", ignore_case = true, value_parser = PossibleValuesParser::new(PAPERS.map(|paper| paper.id)))]
    papers: Vec<String>,
    /// A folder with Hurink's rdata-la01.fjs to rdata-la40.fjs somewhere below it, for Shao's Table 4
    #[arg(long, value_name = "FOLDER")]
    instances: Option<PathBuf>,
    /// Spend the papers' own budgets, which takes days, instead of minutes
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    threads: ParallelRuns,
}

const LEGEND: &str = "\nWhere a cell holds two figures, they are ours / the paper's.";

pub fn run(arguments: &Arguments) -> Result<String, Failure> {
    let asked = |paper: &&Paper| arguments.papers.iter().any(|id| id.eq_ignore_ascii_case(paper.id));
    let papers: Vec<&Paper> =
        PAPERS.iter().filter(|paper| arguments.papers.is_empty() || asked(paper)).collect();
    let instances = arguments.instances.as_deref().map_or(Ok(Vec::new()), |folder| load(folder, &papers))?;
    let (full, threads) = (arguments.full, arguments.threads.count());
    let quiet = Reproduction { instances: &instances, full, threads, progress: &|_, _| {} };
    for paper in &papers {
        for table in quiet.left_out(paper) {
            eprintln!(
                "WARNING: Table {} of {} is LEFT OUT: it needs --instances FOLDER",
                table.id, paper.title
            );
        }
    }
    // Each paper is printed as it ends, so that Ctrl-C loses only the one under way.
    for (place, paper) in papers.into_iter().enumerate() {
        let (bar, began) = (RunBar::new(), Instant::now());
        let progress = |done, count| bar.count(done, count, paper.title);
        let section = Reproduction { progress: &progress, ..quiet }.run(paper).map_err(Failure::Input)?;
        drop(bar);
        crate::print(&format!("{}{section}", if place == 0 { "" } else { "\n" }))?;
        eprintln!("{}: {:.0} s", paper.id, began.elapsed().as_secs_f64());
    }
    Ok(LEGEND.to_owned())
}

/// The instances of these papers that are not built in.
fn load(folder: &Path, papers: &[&Paper]) -> Result<Vec<Instance>, Failure> {
    let mut files = BTreeMap::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let entry = entry.map_err(|error| match error.path().zip(error.io_error()) {
            Some((path, cause)) => Failure::about_file(path.display(), cause),
            None => Failure::about("--instances", &error),
        })?;
        files.entry(entry.file_name().to_string_lossy().into_owned()).or_insert(entry.into_path());
    }
    let rows = papers.iter().flat_map(|paper| paper.tables()).flat_map(|table| table.rows);
    let names: BTreeSet<&str> = rows.map(|row| row.instance).collect();
    let read = |name: &str| {
        let missing =
            || Failure::about(folder.display(), format!("there is no {name}.fjs below this folder"));
        let path = files.get(&format!("{name}.fjs")).ok_or_else(missing)?;
        let instance = ReadingFlags::default().load(&path.to_string_lossy())?;
        match published(&instance) {
            Some(known) if known.name == name => Ok(instance),
            _ => Err(Failure::about(
                path.display(),
                format!("its content is not that of the published {name}"),
            )),
        }
    };
    names.into_iter().filter(|name| papers::instance(name).is_none()).map(read).collect()
}
