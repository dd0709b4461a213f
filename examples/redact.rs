//! Copies files, or standard input, to standard output with secrets and addresses masked:
//! `cargo run --release --example redact [FILE]...`, where `-` is standard input.
//!
//! Every other byte passes as it is, in a few dozen kB of memory. The exit code is 1 if a file could not be copied whole,
//! or is UTF-16, in which nothing is masked.

#[path = "input/utf16.rs"]
mod utf16;

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;

use pointed_regex::pointed_regex;

pointed_regex! {
    let base64url = b"[0-9A-Za-z_-]";
    let octet = b"(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";
    let hextets = b"[0-9A-Fa-f]{1,4}(?::[0-9A-Fa-f]{1,4})";
    // A letter of two bytes in UTF-8. No quotation mark or dash is among them.
    let accented = br"(?:[\xC3-\xDF][\x80-\xBF])";
    let given = br#"\\?["']?[ \t]*[:=][ \t]*"#;

    // Bytes, so that any encoding passes. Only a private key can span lines, so each other line is written when it ends.
    // The groups are the parts that stay.
    struct Private = concat!(
        br"-----BEGIN (?:[A-Z0-9]+ ){0,2}PRIVATE KEY-----",
        br"(?:(?:\s|\\n)+(?:(?:Proc-Type|DEK-Info): [\w,-]+|[0-9A-Za-z+/=]{16,}))*",
        br"(?:(?:\s|\\n)+[0-9A-Za-z+/=]*(?:\s|\\n)*-----END [A-Z0-9 ]+-----)?",
        br"|\b(?:A[KS]IA[2-7A-Z]{16}\b|gh[oprsu]_[[:alnum:]]{36,}|github_pat_\w{60,}|npm_[[:alnum:]]{36}\b",
        br"|[rs]k_live_[[:alnum:]]{20,}|(?:glpat-|AIza|xox[abp]-)", base64url, b"{20,}",
        b"|eyJ", base64url, br"{8,}\.eyJ", base64url, br"{8,}\.", base64url, b"{16,})",
        br"|(://)[^\s/@:]*:[^\s/@]+(@)",
        b"|((?i:authorization)", given, br#"["']?(?i:bearer|basic)[ \t]+)[\w.~+/=-]+"#,
        b"|((?i:passw(?:or)?d|secret|token|api[_-]?key)(?:[_-][[:alpha:]]+){0,2}", given,
        br#")(?:"(?:[^"\\\r\n]|\\[^\r\n])+"|'[^'\r\n]+'|[^\s,;&]+)"#,
        br"|(?:", accented, br"|[\w.%+-])[\w.%+\x80-\xFF-]{0,63}@(?:(?:[[:alnum:]-]|", accented, br")+\.)+(?:[[:alpha:]]{2,}|", accented, b"{2,})",
        br"|\b", octet, br"(?:\.", octet, br"){3}\b",
        br"|\b(?:", hextets, b"{7}|", hextets, b"{1,5}::(?:", hextets, br"{0,4}\b)?|(?:[Ff][0-9A-Fa-f]{2}[0-9]|[23][0-9A-Fa-f]{3})::", hextets, b"{0,3})",
    );
}

/// Enough of a file's start to tell UTF-16 by.
const HEAD: usize = 512;

/// Passes a reader on, and warns as soon as its first bytes look like UTF-16.
struct Sniffer<'a> {
    reader: &'a mut dyn Read,
    name: &'a OsStr,
    head: Vec<u8>,
    is_utf16: bool,
}

impl Read for Sniffer<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count: usize = self.reader.read(buffer)?;
        if !self.is_utf16 && self.head.len() < HEAD {
            self.head.extend(buffer[..count].iter().take(HEAD));
            self.is_utf16 = utf16::decode(&self.head).is_some();
            if self.is_utf16 {
                report(self.name, &"this is UTF-16, so nothing in it is masked; convert it to UTF-8 first");
            }
        }
        Ok(count)
    }
}

fn report(name: &OsStr, message: &dyn std::fmt::Display) {
    // There is nowhere to say that this has failed.
    let _ = writeln!(io::stderr(), "redact: {name:?}: {message}");
}

/// Returns whether the input was one that can be masked.
fn copy(name: &OsStr) -> io::Result<bool> {
    let reader: &mut dyn Read = if name == "-" { &mut io::stdin().lock() } else { &mut File::open(name)? };
    let mut input = Sniffer { reader, name, head: Vec::new(), is_utf16: false };
    Private.replace_in(&mut input, io::stdout().lock(), "$1$3$4[redacted]$2")?;
    Ok(!input.is_utf16)
}

fn main() -> ExitCode {
    let mut names: Vec<OsString> = std::env::args_os().skip(1).collect();
    if names.is_empty() {
        names.push("-".into());
    }
    let mut code: ExitCode = ExitCode::SUCCESS;
    for name in &names {
        match copy(name) {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
            Err(error) => report(name, &error),
        }
        code = ExitCode::FAILURE;
    }
    code
}
