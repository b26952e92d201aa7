//! Running `gordan` as a user does.
#![allow(dead_code, reason = "each test program uses a part")]

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Output};

pub fn run(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_gordan")).args(args).output().unwrap()
}

/// The standard output of a run that succeeds.
pub fn text(args: &[&str]) -> String {
    let output = run(args);
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
}

pub fn json(args: &[&str]) -> Value {
    serde_json::from_str(&text(&[args, &["--json"]].concat())).unwrap()
}

pub fn assert_fails(args: &[&str], code: i32, cause: &str) {
    let output = run(args);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(code), "{args:?}: {message}");
    assert!(message.contains(cause), "{args:?}: {message}");
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

/// Writes past the test harness, which hides what a passing test prints.
pub fn skip(tool: &str) {
    writeln!(std::io::stderr().lock(), "SKIPPED: {tool} is not installed").unwrap();
}
