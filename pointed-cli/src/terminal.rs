//! Standard output, in colour where a person is looking.

use std::env;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

/// The values are ANSI colour codes.
#[derive(Clone, Copy)]
pub enum Colour {
    Red = 31,
    Green = 32,
    Magenta = 35,
}

pub struct Terminal {
    out: BufWriter<StdoutLock<'static>>,
    coloured: bool,
}

impl Terminal {
    pub fn new() -> Self {
        let out = io::stdout().lock();
        let coloured = out.is_terminal()
            && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|name| name != "dumb");
        Self { out: BufWriter::new(out), coloured }
    }

    pub fn paint(&self, text: &str, colour: Colour) -> String {
        if self.coloured { format!("\x1B[1;{}m{text}\x1B[0m", colour as u8) } else { text.into() }
    }
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
