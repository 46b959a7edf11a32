use serde_json::Value;

use crate::program::{run, run_with_input};

#[test]
fn a_plan_is_replanned_around_a_breakdown() {
    let solve = "solve machine-week --objective tardiness --generations 3 --json";
    let before = run(&format!("{solve} --output week.json")).json();
    let outcome = run(&format!("{solve} --output later.json --from week.json --now 26 --down Lathe 26 56"));
    assert!(outcome.errors.contains(" of 49 steps moved"), "{}", outcome.errors);
    let after = outcome.json();
    let number = |operation: &Value, field: &str| operation[field].as_f64().unwrap();
    for (old, new) in
        before["operations"].as_array().unwrap().iter().zip(after["operations"].as_array().unwrap())
    {
        if number(old, "start") < 26.0 {
            assert_eq!([&old["machine"], &old["start"]], [&new["machine"], &new["start"]]);
        } else {
            assert!(number(new, "start") >= if new["machine"] == 1 { 56.0 } else { 26.0 }, "{new}");
        }
    }
    assert!(number(&after, "tardiness") > number(&before, "tardiness"));
    assert_eq!(run("check later.json later.json").status, 0);
    run("check later.json week.json").assert_fails(1, "Lathe");
}

#[test]
fn a_doubtful_date_lists_the_flags_that_settle_it() {
    let orders = "job,machine,hours,due\nA,Saw,30,3/4/2027\n";
    run_with_input("solve -", orders).assert_fails(1, "--dates month-first");
    let solved = run_with_input("solve - --dates day-first --start 2027-04-03 --json", orders).json();
    assert_eq!((&solved["tardiness"], &solved["late_jobs"]), (&6.into(), &1.into()));
}
