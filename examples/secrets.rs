//! Scans the files under some paths for secrets: `cargo run --release --example secrets [PATH]...`.
//!
//! It prints the file, the line and the rule, but never the secret. Links inside a folder are not followed.
//! The exit code is 1 if it finds something, else 2 if it cannot read something, else 0.

#[path = "input/utf16.rs"]
mod utf16;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use pointed_regex::pointed_regex;

pointed_regex! {
    let base64url = "[0-9A-Za-z_-]";

    // The rules read bytes, so a binary file is scanned like any other.
    #[pointed(bytes)]
    #[derive(Debug)]
    enum Secret {
        AwsAccessKey = r"(?-u)\bA[KS]IA[2-7A-Z]{16}\b",
        GitHubToken = r"(?-u)\b(?:gh[oprsu]_[[:alnum:]]{36,}|github_pat_\w{60,})",
        GitLabToken = concat!(r"(?-u)\bglpat-", base64url, "{20,}"),
        GoogleApiKey = concat!(r"(?-u)\bAIza", base64url, "{35}"),
        NpmToken = r"(?-u)\bnpm_[[:alnum:]]{36}\b",
        SlackToken = r"(?-u)\bxox[abp]-\d{8,}-[[:alnum:]-]{12,}",
        StripeKey = r"(?-u)\b[rs]k_live_[[:alnum:]]{20,}",
        WebToken = concat!(r"(?-u)\beyJ", base64url, r"{8,}\.eyJ", base64url, r"{8,}\.", base64url, "{16,}"),
        PrivateKey = r"-{5}BEGIN (?:[A-Z0-9]+ ){0,2}PRIVATE KEY",
        PasswordInUrl = r"(?-u)[a-z]://[\w.%-]+:[^\s/@$<{]{4,}@[\w.-]",
        BearerHeader = r#"(?i-u)authorization["']?\s*[:=]\s*["']?bearer\s+[\w.~+/-]{20,}"#,
        AssignedPassword = r#"(?i-u)(?:passw(?:or)?d|secret|api[_-]?key)["']?\s*[:=]\s*["'][^"'$<{]{8,}["']"#,
    }
}

#[derive(Default)]
struct Tally {
    files: u64,
    secrets: u64,
    unread: u64,
}

/// What stands at a path.
enum Entry {
    File(Vec<u8>),
    /// The files and folders in it, last first. A link could make a loop, and a pipe could block.
    Folder(Vec<PathBuf>),
}

fn read(path: &Path) -> io::Result<Entry> {
    if !fs::metadata(path)?.is_dir() {
        let bytes = fs::read(path)?;
        return Ok(Entry::File(utf16::decode(&bytes).map_or(bytes, String::into_bytes)));
    }
    let mut paths = Vec::new();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        if entry.file_type().map_or(true, |kind| kind.is_file() || kind.is_dir()) {
            paths.push(entry.path());
        }
    }
    paths.sort_by(|a, b| b.cmp(a));
    Ok(Entry::Folder(paths))
}

/// A file's name may hold a line end, or a code for the terminal.
fn shown(path: &Path) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    path.to_string_lossy().chars().map(escape).collect()
}

/// Takes the paths from the last. Fails only if it cannot write.
fn scan(mut waiting: Vec<PathBuf>, tally: &mut Tally, out: &mut impl Write) -> io::Result<()> {
    while let Some(path) = waiting.pop() {
        match read(&path) {
            Ok(Entry::Folder(paths)) => waiting.extend(paths),
            Ok(Entry::File(bytes)) => {
                tally.files += 1;
                for (line, number) in pointed_regex!(br"\r\n?|\n").split(&bytes).zip(1u64..) {
                    for rule in Secret::matches(line) {
                        tally.secrets += 1;
                        writeln!(out, "{}:{number}: {rule:?}", shown(&path))?;
                    }
                }
            }
            Err(error) => {
                tally.unread += 1;
                eprintln!("warning: cannot read {}: {error}", shown(&path));
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut paths: Vec<PathBuf> = std::env::args_os().skip(1).rev().map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.push(".".into());
    }
    let mut tally = Tally::default();
    match scan(paths, &mut tally, &mut io::stdout().lock()) {
        Ok(()) => eprintln!("{} found in {} files; {} could not be read", tally.secrets, tally.files, tally.unread),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => eprintln!("error: cannot write: {error}"),
    }
    ExitCode::from(match tally {
        Tally { secrets: 1.., .. } => 1,
        Tally { unread: 1.., .. } => 2,
        _ => 0,
    })
}
