//! Why a lexer has no token.

use core::fmt;
use core::ops::Range;

use crate::fields::Label;

/// A character at which no rule matches, or a token whose text a field could not take.
///
/// The offsets are `u64` where the input comes [in chunks](crate::TokensOf).
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! { #[derive(Debug)] enum Token { Word = "[a-z]+" } }
///
/// let error = Token::lex("é").next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "no rule matches at offset 0");
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct LexError<Offset = usize> {
    pub(crate) start: Offset,
    pub(crate) end: Offset,
    pub(crate) why: Why<Offset>,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Why<Offset> {
    NoRule { reached: Offset },
    Field(Label),
}

impl<Offset: Copy> LexError<Offset> {
    /// The offset of the character or the token.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().start(), 3);
    /// ```
    #[must_use]
    pub fn start(&self) -> Offset {
        self.start
    }

    /// The offset after it.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().end(), 5);
    /// ```
    #[must_use]
    pub fn end(&self) -> Offset {
        self.end
    }

    /// Both offsets.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().range(), 3..5);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<Offset> {
        self.start..self.end
    }

    /// How far the attempt read: the offset of the first character that no rule could go on with,
    /// and at least [`end`](Self::end).
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// pointed_regex! { enum Token { Escape = r"\\u[0-9]{4}", Text = r"[^\\]+" } }
    ///
    /// let error = Token::lex(r"\u12x").find_map(Result::err).unwrap();
    /// assert_eq!((error.range(), error.reached()), (0..1, 4));
    /// ```
    #[must_use]
    pub fn reached(&self) -> Offset {
        let Why::NoRule { reached } = self.why else { return self.end };
        reached
    }

    /// The field that could not take its text, after its variant.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// pointed_regex! { enum Token { Byte(u8) = "#([0-9]+)" } }
    ///
    /// let error = Token::lex("#1#300").find_map(Result::err).unwrap();
    /// assert_eq!((error.field(), error.range()), (Some("Byte.0"), 2..6));
    /// ```
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        let Why::Field(field) = self.why else { return None };
        Some(field.name())
    }
}

impl<Offset: fmt::Display> fmt::Display for LexError<Offset> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.why {
            Why::NoRule { .. } => write!(f, "no rule matches at offset {}", self.start),
            Why::Field(field) => {
                write!(f, "field `{}` cannot take the token at offset {}", field.with_type(), self.start)
            }
        }
    }
}

impl<Offset: fmt::Debug + fmt::Display> core::error::Error for LexError<Offset> {}
