//! `--help` and completions, in a real shell.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::program::{Outcome, run, scratch};

fn empty_home(name: &str) -> PathBuf {
    let home = scratch(name);
    _ = std::fs::remove_dir_all(&home);
    for folder in [".local/share/bash-completion/completions", ".zfunc", ".config/fish/completions"] {
        std::fs::create_dir_all(home.join(folder)).unwrap();
    }
    home
}

fn bash(home: &Path, script: &str) -> Outcome {
    let programs = Path::new(env!("CARGO_BIN_EXE_shopwright")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    shell.args(["-o", "pipefail", "-c", script]).current_dir(home).env("HOME", home).env("PATH", path);
    Outcome::of(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

fn commands() -> Vec<String> {
    let help = run("--help").output;
    let list = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = list.map_while(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").map(String::from).collect()
}

#[test]
fn every_command_has_examples_and_they_work() {
    let home = empty_home("examples");
    let commands = commands();
    assert!(commands.len() > 10, "{commands:?}");
    for command in [String::new()].iter().chain(&commands) {
        let help = run(format!("{command} --help").trim()).output;
        let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  shopwright ")).collect();
        assert!(!examples.is_empty(), "{command} has no example");
        for example in examples {
            if command == "reproduce" {
                // It would take minutes. This failure comes after the usage is accepted.
                bash(&home, &format!("{example} --instances nowhere")).assert_fails(1, "nowhere");
            } else {
                let outcome = bash(&home, example);
                assert_eq!(outcome.status, 0, "{example}: {}", outcome.errors);
            }
        }
    }
}

#[test]
fn the_instance_is_listed_among_the_arguments() {
    for command in ["solve", "info", "check", "convert", "link", "decode", "rules"] {
        let help = run(&format!("{command} --help")).output;
        assert!(help.contains("Arguments:\n  <INSTANCE>"), "{help}");
    }
}

#[test]
fn tab_completes_commands_flags_and_methods() {
    let home = empty_home("completions");
    let offers = |line: &str| {
        let script = format!(
            r#"eval "$(shopwright completions bash)"
            COMP_WORDS=(shopwright {line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _shopwright shopwright "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD - 1]}}"
            echo "${{COMPREPLY[*]}}""#
        );
        bash(&home, &script).output.trim().to_owned()
    };
    assert_eq!(offers("l"), "link");
    assert_eq!(offers("solve --ge"), "--generations");
    assert_eq!(offers("solve --method gai"), "gails gails-ga");
}

#[test]
fn an_unknown_shell_is_answered_with_the_known_ones() {
    run("completions tcsh").assert_fails(2, "bash, elvish, fish, powershell, zsh");
}
