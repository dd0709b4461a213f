//! Why a command gives no answer.

use std::fmt::{self, Display, Formatter};
use std::io;

use pointed_automata::inspect::Refusal;

#[derive(Debug)]
pub enum Failure {
    Refused(Refusal),
    TooManyToDraw(usize),
    TooManyToTrace,
    NotText(usize),
    Output(io::Error),
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const EFFORT: &str = "try smaller counts, or allow ten times as much with `--effort 10`";
        let (message, advice) = match self {
            Self::Refused(Refusal::Pattern(error)) => return error.fmt(f),
            Self::Output(error) => return write!(f, "cannot write the output: {error}"),
            Self::Refused(Refusal::TooLarge) => {
                ("with its repeats written out, the pattern is too large to show".into(), "try smaller counts")
            }
            Self::Refused(Refusal::PastBudget) => ("the DFA is too large to explore".into(), EFFORT),
            Self::TooManyToTrace => ("the points and what they wait for are too many to trace".into(), EFFORT),
            Self::TooManyToDraw(states) => (format!("the DFA is too large to draw: it has {states} states"), EFFORT),
            Self::Refused(Refusal::BytesInContext) => (
                "cannot explore Unicode word boundaries together with single bytes beyond ASCII".into(),
                r"use an ASCII boundary, as in `(?-u:\b)`",
            ),
            Self::Refused(Refusal::ComplementInContext) => (
                "cannot explore Unicode word boundaries together with a complement in bytes".into(),
                r"use an ASCII boundary, as in `(?-u:\b)`",
            ),
            Self::NotText(offset) => {
                (format!("the input is not UTF-8 at offset {offset}"), "pass `--bytes` to match bytes")
            }
        };
        write!(f, "{message}\nhelp: {advice}")
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
