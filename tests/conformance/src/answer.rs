//! Results as plain data, so that any two engines can be compared.

use std::{borrow::Cow, fmt, ops::Range};

use pointed_regex::Status;

/// One result, or one item of an iterator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// Yes or no.
    Flag(bool),
    /// An offset or a count.
    Number(usize),
    /// Where a match lies.
    Span(Range<usize>),
    /// Where each group lies, the whole match first.
    Groups(Vec<Option<Range<usize>>>),
    /// Text or bytes.
    Piece(Vec<u8>),
    /// The result of a replacement that borrowed its haystack.
    Borrowed(Vec<u8>),
    /// A group's name.
    Name(Option<String>),
    /// A variant of an enum, by position.
    Rule(usize),
    /// A variant of an enum, and where it matched.
    Token(usize, Range<usize>),
    /// What a lexer could not match.
    Unmatched(Range<usize>),
    /// `Status::Match`.
    Match,
    /// `Status::Partial`.
    Partial,
    /// `Status::Dead`.
    Dead,
    /// From an oracle only: more than one value is right, or it cannot tell which is.
    AnyOf(Vec<Value>),
    /// The call panicked with this message.
    Panic(String),
}

impl Value {
    /// Where the whole match lies, if this is one.
    pub(crate) fn span(&self) -> Option<Range<usize>> {
        match self {
            Self::Span(span) => Some(span.clone()),
            Self::Groups(groups) => groups.first()?.clone(),
            _ => None,
        }
    }

    fn admits(&self, found: &Self) -> bool {
        match self {
            Self::AnyOf(values) => values.contains(found),
            _ => self == found,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Span(span) => write!(f, "{span:?}"),
            Self::Groups(groups) => write!(f, "{groups:?}"),
            Self::Piece(bytes) => match str::from_utf8(bytes) {
                Ok(text) => write!(f, "{text:?}"),
                Err(_) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            },
            Self::Borrowed(bytes) => write!(f, "borrowed {}", Self::Piece(bytes.clone())),
            Self::AnyOf(values) => f.write_str(&join(values, " or ")),
            other => write!(f, "{other:?}"),
        }
    }
}

/// All that a call gave: no value for `None`, and one for each item of an iterator.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answer(pub(crate) Vec<Value>);

impl Answer {
    /// Adds a value. An iterator that never ends fails here, before it can fill the memory.
    pub fn push(&mut self, value: Value) {
        assert!(self.0.len() < 10_000, "the results do not end");
        self.0.push(value);
    }

    pub(crate) fn admits(&self, found: &Self) -> bool {
        self.0.len() == found.0.len() && self.0.iter().zip(&found.0).all(|(a, b)| a.admits(b))
    }
}

impl FromIterator<Value> for Answer {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        Self(Vec::from_iter(values))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", join(&self.0, ", "))
    }
}

fn join(values: &[Value], separator: &str) -> String {
    Vec::from_iter(values.iter().map(Value::to_string)).join(separator)
}

/// A result of either engine. None of these types depends on the pattern.
pub trait Plain {
    /// The result as a value.
    fn plain(&self) -> Value;
}

macro_rules! plain {
    ($($($type:ty),+ => |$it:ident| $value:expr;)*) => {$($(
        impl Plain for $type {
            fn plain(&self) -> Value {
                let $it = self;
                $value
            }
        }
    )+)*};
}

plain! {
    bool => |flag| Value::Flag(*flag);
    usize => |number| Value::Number(*number);
    str, [u8] => |piece| Value::Piece(Vec::from(piece));
    Option<&str> => |name| Value::Name(name.map(String::from));
    Cow<'_, str>, Cow<'_, [u8]> => |result| match result {
        Cow::Borrowed(haystack) => Value::Borrowed(Vec::from(*haystack)),
        Cow::Owned(edited) => edited.plain(),
    };
    Status => |status| match status {
        Status::Match => Value::Match,
        Status::Partial => Value::Partial,
        Status::Dead => Value::Dead,
    };
    pointed_regex::Match<'_>, pointed_regex::bytes::Match<'_>,
    regex::Match<'_>, regex::bytes::Match<'_>
        => |found| Value::Span(found.range());
    pointed_regex::Captures<'_>, pointed_regex::bytes::Captures<'_>,
    regex::Captures<'_>, regex::bytes::Captures<'_>
        => |groups| Value::Groups(groups.iter().map(|group| Some(group?.range())).collect());
}
