//! Standard output, in colour where a person is looking.

use std::io::{self, BufWriter, StdoutLock};

use anstream::AutoStream;
use anstyle::AnsiColor;

/// Passes styles on, translates them for an old Windows console, or strips them.
pub type Terminal = BufWriter<AutoStream<StdoutLock<'static>>>;

pub fn open() -> Terminal {
    BufWriter::new(AutoStream::auto(io::stdout().lock()))
}

pub fn paint(text: &str, colour: AnsiColor) -> String {
    let style = colour.on_default().bold();
    format!("{style}{text}{style:#}")
}
