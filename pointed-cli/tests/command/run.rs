//! One run of the binary.

use std::ffi::OsStr;
use std::process::Command;

pub const BINARY: &str = env!("CARGO_BIN_EXE_pointed");

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Also checks what holds for every run: the output is text, with no control character but `\n`.
pub fn pointed(arguments: &[impl AsRef<OsStr>]) -> Outcome {
    let output = Command::new(BINARY).args(arguments).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    for text in [&stdout, &stderr] {
        assert!(!text.contains(|c: char| c.is_control() && c != '\n') && !text.contains("panicked"), "{text:?}");
    }
    Outcome { status: output.status.code().unwrap(), stdout, stderr }
}

/// The output of a run that must succeed.
pub fn answer(arguments: &[impl AsRef<OsStr>]) -> String {
    let outcome = pointed(arguments);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    outcome.stdout
}

/// The message of a run that must fail.
pub fn refusal(arguments: &[impl AsRef<OsStr>]) -> String {
    let outcome = pointed(arguments);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
    outcome.stderr
}
