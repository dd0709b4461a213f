//! How to mend each mistake that `regex-syntax` reports.

use regex_syntax::{ast, hir};

use super::Error;
use super::range;
use crate::settings::limits;

pub(super) const SMALLER_COUNT: &str = "use smaller counts, or repeat with `+` and check the length in code";

const OTHERWISE: &str = "the syntax is that of the `regex` crate; put `\\` before punctuation to match it literally";

pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> Error {
    use ast::ErrorKind as K;
    let mut fault = range(error.span());
    let mut message = error.kind().to_string();
    let from_fault = pattern.get(fault.start..).unwrap_or("");
    let before_fault = pattern.get(..fault.start).unwrap_or("");
    let named_reference = (from_fault.starts_with("\\k") && matches!(error.kind(), K::EscapeUnrecognized))
        || (from_fault.starts_with("P=") && before_fault.ends_with("(?"));
    let advice = match error.kind() {
        kind if named_reference || matches!(kind, K::UnsupportedBackreference) => {
            message = "back-references are not supported".into();
            "capture both parts in groups and compare them in code"
        }
        K::FlagUnrecognized if from_fault.starts_with('>') && before_fault.ends_with("(?") => {
            message = "atomic groups are not supported".into();
            "write `(?:...)`; there is no backtracking to prevent"
        }
        K::UnsupportedLookAround => {
            message = "look-around is not supported".into();
            "match the context too and capture the part you want in a group, test the context with a second pattern, or use `\\b`, `^` or `$`"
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
