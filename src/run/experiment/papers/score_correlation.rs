//! The MIO paper's Figure 3: how the score goes with the makespan, over optimal and random schedules.

use super::Reproduction;
use super::markdown::grid;
use super::rerun::{proven_optimum, run_to_optimum};
use crate::catalogue::builtin;
use crate::genetic::mio::{Distance, random_schedule, score};
use crate::model::Schedule;
use crate::run::experiment::{Budget, Contender, correlation};
use crate::runtime::Random;

const PUBLISHED: [(&str, f64); 2] = [("abz5", 0.6132), ("abz6", 0.6169)];
const OPTIMAL_SCHEDULES: usize = 400;
const RANDOM_SCHEDULES: usize = 1600;
const CUT_SEARCHES: usize = 10;
const SEARCH: Budget = Budget { evaluations: Some(2_000_000), ..Budget::METHODS_OWN };

pub(super) fn report(reproduction: &Reproduction) -> Result<String, String> {
    let searches = if reproduction.full { OPTIMAL_SCHEDULES } else { CUT_SEARCHES };
    let point = |schedule: &Schedule| (score(schedule, Distance::Footrule) as f64, schedule.makespan());
    let r = |points: &[(f64, f64)]| correlation(points).map_or("-".to_owned(), |r| format!("{r:.4}"));
    let mut rows = Vec::new();
    for (name, published) in PUBLISHED {
        let instance = builtin(name).expect("it is in the catalogue");
        let search = |number: usize| {
            let team =
                run_to_optimum(&instance, Contender::of("hybrid").settings(SEARCH, number as u64 + 1))?;
            Ok(team.best().filter(|best| Some(best.makespan()) == proven_optimum(&instance)).map(point))
        };
        let optimal: Vec<_> = reproduction.each(searches, search)?.into_iter().flatten().collect();
        let random = &mut Random::new(1);
        let mut points: Vec<_> =
            (0..RANDOM_SCHEDULES).map(|_| point(&random_schedule(&instance, random))).collect();
        let random_alone = r(&points);
        points.extend(optimal.iter().cycle().take(OPTIMAL_SCHEDULES));
        let both = format!("{} / {published}", r(&points));
        rows.push(vec![name.to_owned(), optimal.len().to_string(), both, random_alone]);
    }
    let header = ["Instance", "Optimal runs", "Pearson's r", "r of the random schedules alone"];
    Ok(format!(
        "### Correlation of score and makespan\n\n\
         Over {RANDOM_SCHEDULES} random schedules and {OPTIMAL_SCHEDULES} optimal ones. The optimal ones come from \
         {searches} runs of `hybrid`,\nand are repeated to make up their number.\n\n{}",
        grid(header.map(String::from).into(), rows.into_iter())
    ))
}
