//! Our own JSON for a shop, which holds everything. Machines count from 0.

use serde::{Deserialize, Serialize};

use super::planning::Planning;
use super::{Duration, Whole, check_version, parse};
use crate::formats::ReadError;
use crate::formats::reader::Reader;
use crate::formats::terms::Terms;
use crate::formats::version_for;
use crate::model::{Instance, InstanceBuilder};

const FORMAT: &str = "shopwright-instance";
const VERSION: u32 = 2;

/// Machines, jobs and steps are objects, so that each can gain fields.
#[derive(Serialize, Deserialize)]
pub struct Shop {
    name: Option<String>,
    #[serde(default)]
    time_unit: String,
    machines: Vec<Machine>,
    jobs: Vec<Job>,
    #[serde(skip_serializing_if = "Option::is_none")]
    planning: Option<Planning>,
}

#[derive(Serialize, Deserialize)]
struct Machine {
    #[serde(default)]
    name: String,
}

#[derive(Serialize, Deserialize)]
struct Job {
    #[serde(default)]
    name: String,
    steps: Vec<Step>,
}

#[derive(Serialize, Deserialize)]
struct Step {
    alternatives: Vec<Alternative>,
}

#[derive(Serialize, Deserialize)]
struct Alternative {
    machine: Whole,
    duration: Duration,
}

impl Shop {
    pub fn of(instance: &Instance) -> Self {
        let step = |operation| {
            let alternatives = instance.alternatives(operation).iter().map(|option| Alternative {
                machine: Whole(option.machine as usize),
                duration: Duration(instance.scale().time(option.duration)),
            });
            Step { alternatives: alternatives.collect() }
        };
        let job = |job| Job {
            name: instance.job_name(job).to_owned(),
            steps: instance.operations_of(job).map(step).collect(),
        };
        Self {
            name: Some(instance.name().to_owned()),
            time_unit: instance.time_unit().to_owned(),
            machines: (0..instance.machine_count())
                .map(|machine| Machine { name: instance.machine_name(machine).to_owned() })
                .collect(),
            jobs: (0..instance.job_count()).map(job).collect(),
            planning: Planning::of(&Terms::of(instance)),
        }
    }

    pub fn build(&self, default_name: &str) -> Result<Instance, ReadError> {
        self.builder(default_name)?.build().map_err(ReadError::new)
    }

    /// As [`build`](Self::build), but for a file that people or other programs may have written.
    pub(in crate::formats) fn read(&self, reader: &mut Reader) -> Result<Instance, ReadError> {
        reader.build(self.builder(&reader.name)?).map_err(ReadError::new)
    }

    fn builder(&self, default_name: &str) -> Result<InstanceBuilder, ReadError> {
        let mut shop = InstanceBuilder::new(self.name.as_deref().unwrap_or(default_name));
        shop.set_time_unit(&self.time_unit);
        self.machines.iter().for_each(|machine| _ = shop.add_machine(&machine.name));
        for Job { name, steps } in &self.jobs {
            let job = shop.add_job(name);
            steps.iter().for_each(|step| {
                shop.add_step(
                    job,
                    step.alternatives.iter().map(|option| (option.machine.0, option.duration.0)),
                )
            });
        }
        if let Some(planning) = &self.planning
            && let Some(fault) = planning.terms()?.apply(&mut shop).first()
        {
            return Err(ReadError::new(format!("planning, {fault}")));
        }
        Ok(shop)
    }
}

pub(super) fn read(text: &str, reader: &mut Reader) -> Result<Instance, ReadError> {
    reader.format = "a Shopwright shop in JSON";
    check_version(text, FORMAT, VERSION)?;
    parse::<Shop>(text)?.read(reader)
}

pub fn write(instance: &Instance) -> String {
    #[derive(Serialize)]
    struct File {
        format: &'static str,
        version: u32,
        #[serde(flatten)]
        shop: Shop,
    }
    let json = serde_json::to_string(&File {
        format: FORMAT,
        version: version_for(instance),
        shop: Shop::of(instance),
    });
    // A line per machine, job and condition can be edited by hand. Inside a name the quotes would be escaped.
    let json = json.expect("a shop is plain data").replace("{\"name\":", "\n  {\"name\":");
    let Some((shop, planning)) = json.split_once("\"planning\":{") else { return json + "\n" };
    let rows =
        planning.replace("},{\"", "},\n  {\"").replace("[{\"", "[\n  {\"").replace("}],\"", "}],\n \"");
    format!("{shop}\n \"planning\":{{\n {rows}\n")
}
