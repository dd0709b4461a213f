//! Why a pattern was refused, where, and how to mend it.

use core::fmt::{self, Write};
use core::ops::Range;

/// Characters of the pattern that are quoted on each side of the fault.
const CONTEXT: usize = 40;

/// A pattern that cannot be compiled, or a warning about one. `Display` quotes it, with carets under the fault.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Error {
    /// Which of the patterns is at fault, counted from zero.
    pub rule: usize,
    /// Where in that pattern the fault starts.
    pub offset: usize,
    /// The other rules that share the blame.
    pub others: Box<[usize]>,
    // Each frame of the recursive reader holds several errors, so they are kept small.
    message: Box<str>,
    quote: Box<str>,
    advice: Box<str>,
}

impl Error {
    pub(crate) fn new(
        message: impl Into<String>,
        pattern: &str,
        fault: Range<usize>,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            rule: 0,
            offset: fault.start,
            others: Box::default(),
            message: message.into().into(),
            quote: quote(pattern, fault).into(),
            advice: advice.into().into(),
        }
    }

    pub(crate) fn with_others(self, others: Vec<usize>) -> Self {
        Self { others: others.into(), ..self }
    }

    pub(crate) fn in_rule(self, rule: usize) -> Self {
        Self { rule, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}\nhelp: {}", self.message, self.quote, self.advice)
    }
}

impl core::error::Error for Error {}

/// The line that holds the fault, cut to a readable length, over a line of carets.
fn quote(pattern: &str, fault: Range<usize>) -> String {
    let (before, rest) = pattern.split_at_checked(fault.start).unwrap_or((pattern, ""));
    let before = before.rsplit('\n').next().unwrap_or("");
    let rest = rest.split('\n').next().unwrap_or("");
    let (fault, after) = rest.split_at_checked(fault.len()).unwrap_or((rest, ""));

    let skipped = before.chars().count().saturating_sub(CONTEXT);
    let before = format!("{}{}", if skipped > 0 { "…" } else { "" }, shown(before.chars().skip(skipped)));
    let (fault, after) = (clipped(fault), clipped(after));
    format!("    {before}{fault}{after}\n    {}{}", " ".repeat(columns(&before)), "^".repeat(columns(&fault).max(1)))
}

fn clipped(text: &str) -> String {
    let ellipsis = if text.chars().nth(CONTEXT).is_some() { "…" } else { "" };
    shown(text.chars().take(CONTEXT)) + ellipsis
}

/// Escapes what a terminal would act on, hide or merge with its neighbour.
fn shown(text: impl Iterator<Item = char>) -> String {
    let mut out = String::new();
    for c in text {
        let _ = match c {
            '\\' | '\'' | '"' => out.write_char(c),
            _ => write!(out, "{}", c.escape_debug()),
        };
    }
    out
}

/// Terminal columns, counting East Asian scripts and emoji as two.
fn columns(text: &str) -> usize {
    let wide = |c: char| {
        matches!(c as u32, 0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF
            | 0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD)
    };
    text.chars().map(|c| 1 + usize::from(wide(c))).sum()
}
