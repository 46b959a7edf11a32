//! What is wrong with a draft, or else the instance that it describes.

use std::collections::BTreeMap;

use super::outline::outline;
use super::{Cell, Column, Draft, Row, cautions};
use crate::formats::may_group_thousands;
use crate::formats::terms::TermsFault;
use crate::formats::typed::stored_length;
use crate::model::{Instance, InstanceBuilder, Time, TimeError};

/// A wrong cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub cell: Cell,
    pub reason: String,
}

/// A row's place in the shop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standing {
    /// `None` for a row that names no job.
    pub job: Option<usize>,
    /// Whether an earlier row has the same job and step.
    pub is_alternative: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    pub name: String,
    /// How many rows name it.
    pub rows: usize,
}

#[derive(Clone, Debug)]
pub struct Review {
    /// In reading order.
    pub faults: Vec<Fault>,
    pub terms_faults: Vec<TermsFault>,
    /// What is valid, but probably not meant, as sentences.
    pub cautions: Vec<String>,
    /// One for each row.
    pub standings: Vec<Standing>,
    /// In the instance's order.
    pub machines: Vec<Machine>,
    pub job_names: Vec<String>,
    pub jobs: usize,
    pub steps: usize,
    /// The error tells of the first fault, or of what is wrong with the shop as a whole.
    pub instance: Result<Instance, String>,
}

impl Review {
    pub fn of(draft: &Draft) -> Self {
        let (machines, machine_of) = machines_of(draft);
        let jobs = outline(draft);
        let mut shop = InstanceBuilder::new(&draft.name);
        shop.set_time_unit(&draft.time_unit);
        machines.iter().for_each(|machine| _ = shop.add_machine(&machine.name));

        let times: Vec<_> = draft.rows.iter().map(|row| length(&row.duration, &draft.time_unit)).collect();
        let mut standings = vec![Standing::default(); draft.rows.len()];
        let mut repeats = vec![None; draft.rows.len()];
        // For each machine, the last step that named it, and in which row.
        let mut last_uses = vec![None; machines.len()];
        for steps in &jobs {
            let name = &draft.rows[steps[0][0]].job;
            let job = shop.add_job(name);
            for rows in steps {
                for &row in rows {
                    standings[row] =
                        Standing { job: (!name.is_empty()).then_some(job), is_alternative: row != rows[0] };
                    let Some(machine) = machine_of[row] else { continue };
                    let last_use = last_uses[machine].replace((rows[0], row));
                    repeats[row] = last_use.filter(|&(step, _)| step == rows[0]).map(|(_, earlier)| earlier);
                }
                shop.add_step(
                    job,
                    rows.iter().filter_map(|&row| machine_of[row].zip(times[row].clone().ok())),
                );
            }
        }

        let mut faults = Vec::new();
        for (index, row) in draft.rows.iter().enumerate().filter(|(_, row)| !row.is_blank()) {
            for column in Column::ALL {
                if let Some(reason) = reason(row, column, repeats[index], &times[index]) {
                    faults.push(Fault { cell: Cell { row: index, column }, reason });
                }
            }
        }
        let terms_faults = draft.terms.apply(&mut shop);
        let instance = match faults.first() {
            Some(Fault { cell, reason }) => {
                Err(format!("row {}, {}: {reason}", cell.row + 1, cell.column.title()))
            }
            None if jobs.is_empty() => Err("the table is empty".to_owned()),
            None if !terms_faults.is_empty() => Err(terms_faults[0].to_string()),
            None => shop.build_rounding().map_err(|error| error.to_string()),
        };
        let decimals = instance.as_ref().ok().and_then(|&(_, decimals)| decimals);
        let mut review = Self {
            cautions: Vec::new(),
            faults,
            terms_faults,
            job_names: jobs.iter().map(|steps| draft.rows[steps[0][0]].job.clone()).collect(),
            standings,
            machines,
            jobs: jobs.len(),
            steps: jobs.iter().map(Vec::len).sum(),
            instance: instance.map(|(instance, _)| instance),
        };
        review.cautions = cautions::of(draft, &review);
        review
            .cautions
            .extend(decimals.map(|decimals| format!("The plan rounds times to {decimals} decimals.")));
        review
    }

    pub fn fault_at(&self, cell: Cell) -> Option<&Fault> {
        self.faults.get(self.faults.partition_point(|fault| fault.cell < cell)).filter(|it| it.cell == cell)
    }

    /// After the last comes the first.
    pub fn fault_after(&self, cell: Cell) -> Option<&Fault> {
        self.faults.iter().find(|fault| fault.cell > cell).or(self.faults.first())
    }
}

/// The machines, and each row's place among them.
fn machines_of(draft: &Draft) -> (Vec<Machine>, Vec<Option<usize>>) {
    let (mut numbers, mut machines) = (BTreeMap::<&str, usize>::new(), Vec::new());
    let mut mention = |name, rows| {
        let number = *numbers.entry(name).or_insert(machines.len());
        if number == machines.len() {
            machines.push(Machine { name: name.to_owned(), rows: 0 });
        }
        machines[number].rows += rows;
        number
    };
    draft.machines.iter().for_each(|name| _ = mention(name, 0));
    let machine_of = draft.rows.iter().map(|row| (!row.machine.is_empty()).then(|| mention(&row.machine, 1)));
    let machine_of = machine_of.collect();
    (machines, machine_of)
}

/// `repeated` is an earlier row with the same job, step and machine.
fn reason(row: &Row, column: Column, repeated: Option<usize>, time: &Result<Time, String>) -> Option<String> {
    let text = row.text(column);
    match column {
        Column::Job => text.is_empty().then(|| "name the job".to_owned()),
        Column::Step if text.is_empty() => Some("number the step: 1 is the job's first".to_owned()),
        Column::Step => {
            row.step_number().is_none().then(|| format!("\"{text}\" is not a step number such as 1 or 2"))
        }
        Column::Machine if text.is_empty() => Some("name the machine".to_owned()),
        Column::Machine => repeated.map(|earlier| {
            format!("row {} already has this step on {text}; change the machine or the step", earlier + 1)
        }),
        Column::Duration => time.clone().err(),
    }
}

fn length(text: &str, unit: &str) -> Result<Time, String> {
    if text.is_empty() {
        return Err("say how long the step takes".to_owned());
    }
    if may_group_thousands(text) {
        return Err(format!(
            "\"{text}\" is unclear; type {} or {}",
            text.replace(',', ""),
            text.replace(',', ".")
        ));
    }
    stored_length(text, unit).map_err(|cause| match cause == TimeError::NotANumber.to_string() {
        true => format!("\"{text}\" is not a time such as 45, 1.5 or 2h"),
        false => format!("\"{text}\" {cause}"),
    })
}
