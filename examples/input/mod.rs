//! What the examples share: reading a file of any common encoding, and reporting errors.

mod utf16;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Calls `report` with the text of the file that is named on the command line, or with `default`.
pub fn run(default: &str, report: impl FnOnce(&str, &mut dyn Write) -> io::Result<()>) -> ExitCode {
    let text = match std::env::args_os().nth(1) {
        None => Ok(default.to_owned()),
        Some(path) => {
            std::fs::read(&path).map(|bytes| decode(&bytes)).map_err(|error| format!("cannot read {path:?}: {error}"))
        }
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    let outcome = text.and_then(|text| {
        match report(&text.replace("\r\n", "\n").replace('\r', "\n"), &mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
            _ => Ok(()),
        }
    });
    outcome.map_or_else(
        |message| {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// UTF-16, or else UTF-8, in which a stray byte becomes U+FFFD.
fn decode(bytes: &[u8]) -> String {
    let text = utf16::decode(bytes).unwrap_or_else(|| {
        if let Err(error) = std::str::from_utf8(bytes) {
            let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            eprintln!("warning: line {line} is not UTF-8, so some characters are lost; convert the file to keep them");
        }
        String::from_utf8_lossy(bytes).into_owned()
    });
    text.trim_start_matches('\u{FEFF}').to_owned()
}
