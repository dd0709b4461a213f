//! How to mend each mistake that `regex-syntax` reports, and each limit that is passed.

use core::ops::Range;

use regex_syntax::{ast, hir};

use super::Error;
use super::{perl, range};
use crate::settings::limits;

const SMALLER_COUNT: &str = "use smaller counts, or repeat with `+` and check the length in code";

const OTHERWISE: &str = "the syntax is that of the `regex` crate; put `\\` before punctuation to match it literally";

pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> Error {
    use ast::ErrorKind as K;
    let mut fault = range(error.span());
    let mut message = error.kind().to_string();
    if let Some(error) = perl::foreign(pattern, error.kind(), &fault) {
        return error;
    }
    if matches!(error.kind(), K::UnsupportedBackreference)
        && let Some((len, code)) = octal(pattern, fault.start)
    {
        let escape = if code > 0xFF { format!("\\x{{{code:X}}}") } else { format!("\\x{code:02X}") };
        let advice = format!("write `{escape}`");
        return Error::new("octal escapes are not supported", pattern, fault.start..fault.start + len, advice);
    }
    let advice = match error.kind() {
        K::UnsupportedBackreference => return perl::back_reference(pattern, fault),
        K::UnsupportedLookAround => {
            message = "white space cannot stand inside the start of a look-around".into();
            "write `(?=`, `(?!`, `(?<=` or `(?<!` in one piece"
        }
        K::NestLimitExceeded(_) => {
            message = format!("the pattern is nested deeper than the limit of {}", limits::NESTING);
            fault.end = fault.end.min(fault.start + 1);
            "remove groups that only wrap another group"
        }
        K::GroupUnclosed => "add `)`, or write `\\(` to match a parenthesis",
        K::GroupUnopened => "add `(` before it, or write `\\)` to match a parenthesis",
        K::ClassUnclosed => "add `]`, or write `\\[` to match a bracket",
        K::ClassRangeInvalid => "put the lower end first, or write `\\-` to match a hyphen",
        K::ClassRangeLiteral => "write `\\-` to match a hyphen",
        K::ClassEscapeInvalid => "an assertion cannot stand in a class; for a backspace write `\\x08`",
        K::RepetitionMissing => "put something before it to repeat, or put `\\` before it to match it literally",
        K::RepetitionCountInvalid => "put the smaller count first",
        K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty | K::DecimalEmpty => {
            "write `{n}`, `{n,}` or `{n,m}`, or `\\{` to match a brace"
        }
        K::DecimalInvalid => SMALLER_COUNT,
        K::EscapeUnrecognized | K::EscapeUnexpectedEof => {
            "complete or remove the escape, or write `\\\\` to match a backslash"
        }
        K::EscapeHexEmpty | K::EscapeHexInvalid | K::EscapeHexInvalidDigit => {
            "write two hexadecimal digits, as in `\\x7F`, or a code point in braces, as in `\\x{20AC}`"
        }
        K::GroupNameDuplicate { .. } => "give each group its own name",
        K::GroupNameEmpty | K::GroupNameInvalid | K::GroupNameUnexpectedEof => {
            "write `(?<name>...)`, with a name that starts with a letter or `_`"
        }
        K::FlagUnrecognized
        | K::FlagUnexpectedEof
        | K::FlagDanglingNegation
        | K::FlagDuplicate { .. }
        | K::FlagRepeatedNegation { .. } => {
            "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`, each at most once, as in `(?i-u)` or `(?i:...)`"
        }
        K::SpecialWordBoundaryUnclosed
        | K::SpecialWordBoundaryUnrecognized
        | K::SpecialWordOrRepetitionUnexpectedEof => {
            "write `\\b{start}`, `\\b{end}`, `\\b{start-half}` or `\\b{end-half}`"
        }
        _ => OTHERWISE,
    };
    Error::new(message, pattern, fault, advice)
}

/// The length and value of the escape at `start`, if other engines read it as octal: it starts with
/// zero, has three digits, or stands in a class.
fn octal(pattern: &str, start: usize) -> Option<(usize, u32)> {
    let (before, escape) = pattern.split_at_checked(start)?;
    let digits = escape.get(1..)?;
    let digits = &digits[..digits.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count()];
    let in_class = ast::parse::Parser::new()
        .parse(&format!("{before}a"))
        .is_err_and(|error| matches!(error.kind(), ast::ErrorKind::ClassUnclosed | ast::ErrorKind::ClassRangeInvalid));
    let code = u32::from_str_radix(digits, 8).ok()?;
    (digits.starts_with('0') || digits.len() == 3 || in_class).then_some((1 + digits.len(), code))
}

pub(super) fn for_meaning(pattern: &str, error: &hir::Error) -> Error {
    use hir::ErrorKind as K;
    let advice = match error.kind() {
        K::InvalidUtf8 => {
            "to search `&[u8]`, add the `bytes` option or write a byte string; to search text, remove `(?-u)`"
        }
        K::UnicodeNotAllowed => "turn Unicode on for this part with `(?u:...)`",
        K::UnicodePropertyNotFound | K::UnicodePropertyValueNotFound => {
            "name a general category, script or property, as in `\\p{Lu}`, `\\p{Greek}` or `\\p{Emoji}`"
        }
        _ => OTHERWISE,
    };
    Error::new(error.kind().to_string(), pattern, range(error.span()), advice)
}

pub(crate) fn too_large(pattern: &str, part: Range<usize>) -> Error {
    let message = format!(
        "with its repeats written out, the pattern passes the size limit of {} symbols and operators",
        limits::SIZE
    );
    Error::new(message, pattern, part, SMALLER_COUNT)
}

pub(crate) fn too_wide(pattern: &str, part: Range<usize>) -> Error {
    let message = format!(
        "with its repeats written out, the pattern passes the width limit of {} symbols that match the same character",
        limits::WIDTH
    );
    Error::new(message, pattern, part, SMALLER_COUNT)
}

pub(crate) fn too_deep(pattern: &str, part: Range<usize>, bytes: usize) -> Error {
    let message = format!(
        "the pattern has no small DFA, and its points would take {bytes} bytes of stack, past the limit of {}",
        limits::STACK
    );
    Error::new(message, pattern, part, SMALLER_COUNT)
}

pub(crate) fn too_many_classes(pattern: &str, part: Range<usize>) -> Error {
    let message = format!("making the distinct classes passes the limit of {} ranges", limits::CLASS_WORK);
    Error::new(message, pattern, part, "use fewer distinct Unicode classes, or ASCII ones such as `(?-u:\\w)`")
}

pub(crate) fn too_much(pattern: &str, part: Range<usize>) -> Error {
    let message =
        format!("up to this one, the rules pass the limit of {} symbols and operators in all", limits::ENUM_SIZE);
    Error::new(message, pattern, part, "split the enum, or use smaller counts where more than one class is repeated")
}

pub(super) fn needs_possessive(pattern: &str, repeat: Range<usize>) -> Error {
    let message = "other engines read this repeat as possessive, and `regex` as a repeat of a repeat";
    Error::new(message, pattern, repeat, "add the option `possessive`, or write `(?:...)+` for a repeat of a repeat")
}

pub(crate) fn too_large_around(pattern: &str, part: Range<usize>) -> Error {
    let message = "to keep a search linear, this look-around needs a machine that passes the budget";
    Error::new(
        message,
        pattern,
        part,
        "use smaller counts and fewer look-arounds in it, or test this part with a second pattern",
    )
}

pub(crate) fn too_many_arounds(pattern: &str, part: Range<usize>) -> Error {
    let message = format!("the pattern has more than the limit of {} distinct look-arounds", limits::LOOK_AROUNDS);
    Error::new(message, pattern, part, "join them with `|`, as in `(?!a|b)`, or split the pattern")
}

pub(crate) fn too_many_pasts(pattern: &str, part: Range<usize>, limit: usize) -> Error {
    let message = format!("the pattern has more than the limit of {limit} look-behinds that have no greatest length");
    Error::new(message, pattern, part, "give their repeats a most, as in `\\s{0,20}`, or join them with `|`")
}

pub(crate) fn shared_budget(pattern: &str, part: Range<usize>) -> Error {
    let message = "together, the machines of the look-arounds and Boolean parts pass the budget that they share";
    Error::new(message, pattern, part, "use smaller counts in costly ones like this, or split the pattern or the enum")
}

pub(crate) fn cannot_commit(pattern: &str, part: Range<usize>, cause: &str) -> Error {
    let message = format!("this part cannot be atomic, because {cause}");
    let mend = if pattern[part.clone()].ends_with('+') { "remove the last `+`" } else { "write `(?:` for `(?>`" };
    let advice = format!("{mend}; the search stays linear, but the part can then give back what it has matched");
    Error::new(message, pattern, part, advice)
}

pub(crate) fn too_large_boolean(pattern: &str, part: Range<usize>) -> Error {
    let message = "this intersection or complement needs a machine that passes the budget";
    Error::new(
        message,
        pattern,
        part,
        "use smaller counts and fewer look-arounds in it, or a second pattern for an operand",
    )
}
