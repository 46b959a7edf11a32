//! Runs the built program.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: done.status.code().unwrap(), output: text(done.stdout), errors: text(done.stderr) }
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        assert_eq!(self.status, 0, "{}", self.errors);
        serde_json::from_str(&self.output).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, message: &str) {
        assert_eq!((self.status, self.output.as_str()), (status, ""), "{}", self.errors);
        assert!(self.errors.contains(message), "{}", self.errors);
    }
}

/// Where the program runs, and where tests put their files.
pub fn scratch(file: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(file)
}

pub fn spawn(arguments: &[&str]) -> Child {
    start(Command::new(env!("CARGO_BIN_EXE_shopwright")).args(arguments))
}

/// Runs a shell's commands, in which `$0` is the program.
#[cfg(target_os = "linux")]
pub fn spawn_in_shell(script: &str) -> Child {
    start(Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_shopwright")]))
}

fn start(command: &mut Command) -> Child {
    command.current_dir(scratch(""));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Such as `INT`, which is Ctrl-C.
#[cfg(target_os = "linux")]
pub fn signal(child: &Child, name: &str) {
    Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap();
}

/// Presses Ctrl-C.
#[cfg(target_os = "linux")]
pub fn interrupt(child: Child) -> Outcome {
    signal(&child, "INT");
    Outcome::of(child)
}

pub fn run_with_input(arguments: &str, input: &str) -> Outcome {
    let mut child = spawn(&arguments.split(' ').collect::<Vec<_>>());
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    Outcome::of(child)
}

pub fn run(arguments: &str) -> Outcome {
    run_with_input(arguments, "")
}
