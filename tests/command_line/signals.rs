use std::fs;
use std::process::Child;

use crate::program::{Outcome, interrupt, run, signal, spawn_in_shell};

/// A long run on two threads. Linux lists a process's threads, which tells when the search has begun.
fn searching(before: &str, flags: &str) -> Child {
    let child = spawn_in_shell(&format!("{before} \"$0\" solve ta41 --time 600 --threads 2 --json {flags}"));
    while fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 3 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    child
}

/// Whatever started the tests may have had the hangup ignored.
const HEEDING_HANGUP: &str = "exec env --default-signal=HUP";

#[test]
fn ctrl_c_prints_the_best_schedule_so_far() {
    assert_eq!(interrupt(searching("exec", "")).json()["ending"], "stopped");
}

#[test]
fn a_request_to_end_saves_the_best_schedule_so_far() {
    let child = searching("rm -f ended.json; exec", "--output ended.json");
    signal(&child, "TERM");
    assert_eq!(Outcome::of(child).json()["ending"], "stopped");
    assert_eq!(run("check ta41 ended.json").status, 0);
}

#[test]
fn a_closed_terminal_does_too_though_it_takes_no_more_notes() {
    let mut child = searching(&format!("rm -f hung-up.json; {HEEDING_HANGUP}"), "--output hung-up.json");
    drop(child.stderr.take());
    signal(&child, "HUP");
    assert_eq!(Outcome::of(child).json()["ending"], "stopped");
    assert_eq!(run("check ta41 hung-up.json").status, 0);
}

#[test]
fn under_nohup_the_hangup_stays_ignored() {
    let child = searching("exec nohup", "");
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    assert_eq!(interrupt(child).status, 0);
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    assert_eq!(u128::from_str_radix(ignored.trim(), 16).unwrap() & 1, 1);
}
