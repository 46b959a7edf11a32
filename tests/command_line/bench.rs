use serde_json::Value;

use crate::program::{run, scratch};

const STUDY: &str = "bench ft06 la16 --methods gox,spt --seeds 3 --generations 5";

fn column(rows: &Value, name: &str) -> Vec<Value> {
    rows.as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

#[test]
fn each_run_is_the_one_that_solve_makes_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| run(&format!("{STUDY} --json --threads {threads}")).json());
    let makespans = column(&one["runs"], "makespan");
    assert_eq!((makespans.len(), &makespans), (12, &column(&three["runs"], "makespan")));

    let alone = run("solve la16 --method gox --seed 2 --generations 5 --json").json();
    for field in ["method", "seed", "makespan", "generations", "evaluations"] {
        assert_eq!(one["runs"][7][field], alone[field], "{field}");
    }
    let mean = makespans[6..9].iter().map(|makespan| makespan.as_f64().unwrap()).sum::<f64>() / 3.0;
    let summary = &one["summaries"][2];
    assert_eq!((&summary["instance"], &summary["best_known"]), (&"la16".into(), &945.into()));
    assert!((summary["gap"].as_f64().unwrap() - (mean / 945.0 - 1.0)).abs() < 1e-12);
}

#[test]
fn the_table_has_a_line_per_instance_and_method() {
    let output = run("bench ft06 --seeds 2 --generations 20").output;
    let lines: Vec<Vec<&str>> = output.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(lines.len(), 2);
    assert_eq!(lines[1][..12].join(" "), "ft06 hybrid 2 55 55.00 55 0.00 55 0.00 % 100 %");
}

#[test]
fn a_name_stays_text_in_csv() {
    std::fs::write(scratch("=1,2.txt"), "1 1\n0 7").unwrap();
    let output = run("bench =1,2.txt --methods spt --seeds 1 --csv").output;
    let lines: Vec<&str> = output.lines().collect();
    assert!(lines[0].starts_with("instance,method,seed,makespan,utilisation,max_load,"), "{output}");
    assert!(lines[1].starts_with("\"'=1,2\",spt,1,7,1.0,7,"), "{output}");
}

#[test]
fn a_parameter_goes_to_the_methods_that_have_it() {
    let changed = run(&format!("{STUDY} --set population=50 --json"));
    assert!(changed.errors.contains("spt has no parameter \"population\""), "{}", changed.errors);
    let evaluations = |study: Value| study["runs"][0]["evaluations"].as_u64().unwrap();
    assert!(evaluations(changed.json()) > evaluations(run(&format!("{STUDY} --json")).json()));
}

#[test]
fn the_objective_flag_is_the_parameter_of_that_name() {
    let solve =
        |flag: &str| run(&format!("solve print-shop --method gails-ga --generations 3 --json {flag}")).json();
    let by_flag = solve("--objective utilisation");
    assert_eq!(by_flag["operations"], solve("--set objective=utilisation")["operations"]);
    assert!(by_flag["utilisation"].as_f64() > solve("--objective makespan")["utilisation"].as_f64());
    run("bench ft06 --methods gails --objective speed").assert_fails(2, "\"speed\" is not an objective");
}

#[test]
fn a_wrong_study_is_refused_before_it_runs() {
    run("bench ft06 nowhere.txt").assert_fails(1, "nowhere.txt: no such file");
    run("bench ft06 --methods spt,magic").assert_fails(2, "there is no method \"magic\"");
    run("bench ft06 --methods spt,SPT").assert_fails(2, "lists spt twice");
    run("bench ft06 --set colour=red").assert_fails(2, "no parameter \"colour\"");
    run("bench ft06 --seeds 0").assert_fails(2, "1..=1000000");
    run("bench ft06 --time 0").assert_fails(2, "above 0");
}

/// One thread takes the runs in order, and `spt` needs far less processor time than is waited for.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_keeps_the_finished_runs_and_drops_the_one_under_way() {
    let arguments = "bench ta41 --methods spt,hybrid --time 600 --threads 1 --json";
    let child = crate::program::spawn(&arguments.split(' ').collect::<Vec<_>>());
    let stat = || std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    while stat().split(' ').nth(13).unwrap().parse::<u32>().unwrap() < 50 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let outcome = crate::program::interrupt(child);
    assert_eq!(column(&outcome.json()["runs"], "method"), ["spt"]);
    assert!(outcome.errors.contains("stopped after 1 of 20 runs"), "{}", outcome.errors);
}

#[test]
fn reproduce_refuses_a_folder_without_the_right_instances() {
    std::fs::create_dir_all(scratch("rdata/below")).unwrap();
    std::fs::create_dir_all(scratch("no-rdata")).unwrap();
    std::fs::write(scratch("rdata/below/rdata-la01.fjs"), "1 1 1\n1 1 1 7").unwrap();
    run("reproduce shao --instances rdata").assert_fails(1, "not that of the published rdata-la01");
    run("reproduce shao --instances no-rdata").assert_fails(1, "there is no rdata-la01.fjs");
    run("reproduce shao --instances nowhere").assert_fails(1, "nowhere");
    run("reproduce gails --instances no-rdata").assert_fails(1, "there is no rdata-la01.fjs");
    run("reproduce darwin").assert_fails(2, "MIO, IGA, GOX, GIFA, GAILS");
}

#[test]
fn a_table_leaves_out_the_figures_that_no_row_has() {
    let headings = |flags: &str| {
        let output = run(&format!("bench la01-f13 --methods edd --seeds 2 {flags}")).output;
        output.lines().next().unwrap().to_owned()
    };
    assert!(headings("--objective makespan").contains("Gap"));
    let of_delay = headings("--objective delay");
    assert!(of_delay.contains("Best delay") && !of_delay.contains("Gap"), "{of_delay}");
}
