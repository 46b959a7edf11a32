use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;

use crate::program::{Outcome, run, scratch, spawn_in_shell};

fn empty_folder(name: &str) -> PathBuf {
    drop(fs::remove_dir_all(scratch(name)));
    fs::create_dir(scratch(name)).unwrap();
    scratch(name)
}

fn shell(script: &str) -> Outcome {
    Outcome::of(spawn_in_shell(script))
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
    assert_eq!(
        shell("rm -f cut.jsonl; \"$0\" bench ta41 --methods spt --seeds 1 --results cut.jsonl").status,
        0
    );
    let commands = ["json", "csv", "xlsx", "svg"].map(|extension| ("solve ta41 --method spt", extension));
    for (command, extension) in
        commands.into_iter().chain([("convert ta41", "txt"), ("merge cut.jsonl", "jsonl")])
    {
        let (folder, name) = (empty_folder("full"), format!("plan.{extension}"));
        fs::write(folder.join(&name), "the old plan").unwrap();
        let failed = shell(&format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {command} --output full/{name}"));
        assert!(failed.status == 1 && failed.errors.contains("too large"), "{command}: {}", failed.errors);
        assert_eq!(failed.output.contains("Makespan"), command.starts_with("solve"));
        assert_eq!(fs::read_to_string(folder.join(&name)).unwrap(), "the old plan");
        assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    }
}

#[test]
fn a_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    let file = empty_folder("modes").join("shop.txt");
    let mode_after_writing = || {
        assert_eq!(shell("umask 022; exec \"$0\" convert ft06 --output modes/shop.txt").status, 0);
        fs::metadata(&file).unwrap().permissions().mode() & 0o777
    };
    assert_eq!(mode_after_writing(), 0o644);
    fs::set_permissions(&file, Permissions::from_mode(0o660)).unwrap();
    assert_eq!(mode_after_writing(), 0o660);
}

#[test]
fn a_symbolic_link_stays_and_its_file_is_written() {
    let folder = empty_folder("linked");
    symlink("real.txt", folder.join("link.txt")).unwrap();
    for (shop, operations) in [("ft06", 36), ("ft10", 100)] {
        assert_eq!(run(&format!("convert {shop} --output linked/link.txt")).status, 0);
        assert!(folder.join("link.txt").is_symlink());
        assert_eq!(run("info linked/real.txt --json").json()["operations"], operations);
    }
}

#[test]
fn a_pipe_or_a_stream_is_written_to_and_not_replaced() {
    let folder = empty_folder("streams");
    symlink("/dev/stdout", folder.join("out.json")).unwrap();
    assert_eq!(run("convert ft06 --output streams/out.json").json()["name"], "ft06");
    let redirected =
        "{ \"$0\" convert ft06 --output streams/out.json; echo end; } >>streams/log; cat streams/log";
    let log = shell(redirected).output;
    assert!(log.starts_with('{') && log.ends_with("end\n"), "{log}");
    let piped =
        "mkfifo streams/pipe.json; \"$0\" convert ft06 --output streams/pipe.json & cat streams/pipe.json";
    assert_eq!(shell(&format!("{piped}; wait; test -p streams/pipe.json")).json()["name"], "ft06");
}

#[test]
fn an_input_is_replaced_with_a_note_before_the_run() {
    empty_folder("inputs");
    let note = "is also an input, and will be replaced";
    for _ in 0..2 {
        assert!(!run("solve joinery --method spt --output inputs/plan.json").errors.contains(note));
    }
    assert_eq!(run("bench ft06 --methods spt --seeds 1 --results inputs/runs.jsonl").status, 0);
    for (command, afterwards) in [
        ("solve inputs/plan.json --method lpt --output ./inputs/../inputs/plan.json", "lpt, seed 1"),
        ("solve joinery --from inputs/plan.json --method lpt --output inputs/plan.json", "lpt, seed 1"),
        ("convert inputs/plan.json --output inputs/plan.json", "wrote"),
        ("merge inputs/runs.jsonl --output inputs/runs.jsonl", "wrote"),
    ] {
        let done = run(command);
        let later = done.errors.split_once(note).map_or("", |(_, later)| later);
        assert!(done.status == 0 && later.contains(afterwards), "{command}: {}", done.errors);
    }
}

#[test]
fn a_file_that_would_not_open_again_comes_with_a_warning() {
    // A CSV file repeats the job's name in each step's row.
    let steps = vec![serde_json::json!({"alternatives": [{"machine": 0, "duration": 1}]}); 2000];
    let shop = serde_json::json!({
        "format": "shopwright-instance", "version": 1, "name": "wordy", "time_unit": "",
        "machines": [{"name": "Saw"}], "jobs": [{"name": "a".repeat(26_000), "steps": steps}],
    });
    let folder = empty_folder("wordy");
    fs::write(folder.join("shop.json"), shop.to_string()).unwrap();
    for command in ["convert", "solve"] {
        let saved = run(&format!("{command} wordy/shop.json --output wordy/shop.csv"));
        let warning =
            "warning: wordy/shop.csv was saved, but Shopwright cannot open it again: the file is larger than";
        assert!(saved.status == 0 && saved.errors.contains(warning), "{}", saved.errors);
        run("info wordy/shop.csv").assert_fails(1, "larger than the limit of 50 MB");
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn other_files_come_with_none() {
    empty_folder("sound");
    for command in ["convert machine-week", "solve machine-week --method spt", "solve ft06 --method spt"] {
        for extension in ["json", "csv", "xlsx"] {
            let saved = run(&format!("{command} --output sound/plan.{extension}"));
            assert!(saved.status == 0 && !saved.errors.contains("warning"), "{command}: {}", saved.errors);
        }
    }
}
