//! Why a haystack is not a full match.

use core::fmt::{self, Write};

/// For each class of a pattern, 32 bytes of symbols and a line with its name. Last, how many symbols are in use.
pub type Labels = (&'static [u8], &'static str, usize);

/// More lone characters than this are printed as one class.
const MAX_LONE: usize = 4;

/// The error of [`Regex::check`](crate::Regex::check). Its message says what was expected where, and what was found.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let error = pointed_regex!(r"\w+").check("two words").unwrap_err();
/// assert_eq!(error.to_string(), r"expected \w or end of input at offset 3, found ' '");
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Mismatch {
    pub(crate) offset: usize,
    pub(crate) expected: Expected,
    pub(crate) found: Found,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Found {
    Char(char),
    Byte(u8),
    End,
}

impl Mismatch {
    /// The offset of the first character that no continuation can mend, or the length of the
    /// haystack if it ends too early.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("abc").check("ab").unwrap_err().offset(), 2);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What could stand at that offset.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("a(b|cd)").check("ax").unwrap_err().expected().to_string(), "'b' or 'c'");
    /// ```
    #[must_use]
    pub fn expected(&self) -> Expected {
        self.expected
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {} at offset {}, found {}", self.expected, self.offset, self.found)
    }
}

impl core::error::Error for Mismatch {}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Byte(byte) if byte.is_ascii() => write!(f, "{:?}", char::from(*byte)),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
            Self::End => f.write_str("end of input"),
        }
    }
}

/// One bit for each symbol.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Symbols(pub(crate) [u8; 32]);

impl Symbols {
    const NONE: Self = Self([0; 32]);

    fn without(self, other: Self) -> Self {
        Self(core::array::from_fn(|index| self.0[index] & !other.0[index]))
    }

    pub(crate) fn contains(self, symbol: u8) -> bool {
        self.0[usize::from(symbol / 8)] >> (symbol % 8) & 1 == 1
    }

    fn members(self) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |&symbol| self.contains(symbol))
    }

    /// Removes the symbols from 128, and says whether there were any.
    fn take_high(&mut self) -> bool {
        let any = self.members().any(|symbol| symbol >= 128);
        self.0[16..].fill(0);
        any
    }
}

/// What could stand at the offset of a [`Mismatch`]. `Display` names classes as the pattern does.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let expected = pointed_regex!(r"\d+-").check("1x").unwrap_err().expected();
/// assert_eq!(expected.to_string(), r"\d or '-'");
/// ```
#[derive(Clone, Copy, Eq, PartialEq)]
pub struct Expected {
    pub(crate) symbols: Symbols,
    pub(crate) end: bool,
    /// Whether the symbols from 128 stand for characters, and not for bytes.
    pub(crate) characters: bool,
    pub(crate) labels: &'static Labels,
}

/// One entry in the list that [`Expected`] prints.
enum Part {
    Label(&'static str),
    Difference(&'static str, &'static str),
    Lone(u8),
    Ranges(Symbols),
}

impl Expected {
    /// Whether the input could have ended there.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!("a+").check("ab").unwrap_err().expected().allows_end());
    /// ```
    #[must_use]
    pub fn allows_end(&self) -> bool {
        self.end
    }

    fn classes(&self) -> impl Iterator<Item = (Symbols, &'static str)> {
        self.labels.0.as_chunks().0.iter().map(|&set| Symbols(set)).zip(self.labels.1.split('\n'))
    }

    /// Covers the symbols with the pattern's classes, the largest first, and then spells out the rest.
    fn each(&self, visit: &mut dyn FnMut(Part) -> fmt::Result) -> fmt::Result {
        let mut rest = self.symbols;
        for (set, name) in self.classes() {
            if set.without(self.symbols) == Symbols::NONE && rest.without(set) != rest {
                rest = rest.without(set);
                visit(Part::Label(name))?;
            }
        }
        // An assertion may have left only part of a class.
        let many = rest.members().count() > MAX_LONE || rest.members().any(|symbol| symbol >= 128);
        let mut differences = self.classes().flat_map(|whole| self.classes().map(move |part| (whole, part)));
        if many && let Some((whole, part)) = differences.find(|(whole, part)| whole.0.without(part.0) == rest) {
            rest = Symbols::NONE;
            visit(Part::Difference(whole.1, part.1))?;
        }
        let wide = self.characters && rest.take_high();
        if rest.members().count() > MAX_LONE {
            visit(Part::Ranges(rest))
        } else {
            rest.members().try_for_each(|symbol| visit(Part::Lone(symbol)))
        }?;
        if wide {
            visit(Part::Label("certain characters beyond ASCII"))?;
        }
        if self.end { visit(Part::Label("end of input")) } else { Ok(()) }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left = 0;
        self.each(&mut |_| {
            left += 1;
            Ok(())
        })?;
        if left == 0 {
            return f.write_str("nothing");
        }
        self.each(&mut |part| {
            match part {
                Part::Label(name) => f.write_str(name),
                Part::Difference(whole, part) => write!(f, "{whole} (not {part})"),
                Part::Lone(byte) => Found::Byte(byte).fmt(f),
                Part::Ranges(symbols) => ranges(symbols, f),
            }?;
            left -= 1;
            f.write_str(["", " or ", ", "][left.min(2)])
        })
    }
}

fn ranges(symbols: Symbols, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let has = |symbol: Option<u8>| symbol.is_some_and(|symbol| symbols.contains(symbol));
    f.write_char('[')?;
    for byte in symbols.members() {
        match byte {
            _ if has(byte.checked_sub(1)) && has(byte.checked_add(1)) => {
                f.write_str(if has(byte.checked_sub(2)) { "" } else { "-" })
            }
            b'\\' | b'[' | b']' | b'^' | b'-' => write!(f, "\\{}", char::from(byte)),
            b'\'' | b'"' => f.write_char(byte.into()),
            _ => write!(f, "{}", byte.escape_ascii()),
        }?;
    }
    f.write_char(']')
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expected({self})")
    }
}
