//! Caps on memory, stack and processor time.

use std::process::Command;

const CAPPED: &str = "POINTED_TEST_CAPPED";

/// Runs the calling test again in a process of its own, which the system stops at 1 GiB or after so
/// many seconds of processor time. Its threads have 2 MiB of stack; the compiler gives a macro 8.
pub fn capped(seconds: u32, test: impl FnOnce()) {
    if !cfg!(target_os = "linux") || std::env::var_os(CAPPED).is_some() {
        return test();
    }
    let output = Command::new("sh")
        .args(["-c", &format!("ulimit -v 1048576 && ulimit -t {seconds} && exec \"$0\" --exact \"$1\"")])
        .arg(std::env::current_exe().unwrap())
        .arg(std::thread::current().name().unwrap())
        .env(CAPPED, "1")
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains("1 passed"), "{}\n{report}", output.status);
}
