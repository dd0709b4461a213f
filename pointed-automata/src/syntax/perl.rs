//! Names the syntax that Perl and PCRE2 have and `regex` lacks, and gives our spelling where there is one.

use core::ops::Range;

use regex_syntax::ast::ErrorKind;

use super::Error;

const RECURSION: (&str, &str) = (
    "recursion is not supported, since no finite machine can follow it",
    "repeat the group's text, as with a `let` fragment; for nesting of any depth, use a lexer and count in code",
);
const BACK_REFERENCE: (&str, &str) =
    ("back-references are not supported", "capture both parts in groups and compare them in code");

/// How each starts, the text that ends it if any does, and then the message and the advice. The first that fits counts.
#[rustfmt::skip]
const SYNTAX: &[(&str, &str, (&str, &str))] = &[
    (r"\h", "", (r"Perl's `\h`, for horizontal space, is not supported", r"write `[\t\p{Zs}]`, or `[\t\x20]` for ASCII")),
    (r"\H", "", (r"Perl's `\H`, for all but horizontal space, is not supported", r"write `[^\t\p{Zs}]`, or `[^\t\x20]` for ASCII")),
    (r"\V", "", (r"Perl's `\V`, for all but vertical space, is not supported", r"write `[^\n-\r\x85\u2028\u2029]`")),
    (r"\R", "", (r"Perl's `\R`, for a line break, is not supported", r"write `(?:\r\n|[\n-\r\x85\u2028\u2029])`, or `\r?\n` for the usual two")),
    (r"\N{", "}", (r"Perl's `\N{...}`, for a character by name or number, is not supported", r"write the character, or its code point as in `\x{20AC}`")),
    (r"\N", "", (r"Perl's `\N`, for all but a line feed, is not supported", r"write `[^\n]`")),
    (r"\Z", "", (r"Perl's `\Z`, for the end before a last line feed, is not supported", r"write `(?=\n?\z)`, or `\z` for the very end, as Python's `\Z` is")),
    (r"\K", "", (r"Perl's `\K`, which drops the match so far, is not supported", r"put what comes before it in a look-behind, as in `(?<=a)b`, or capture what comes after it")),
    (r"\Q", r"\E", (r"Perl's quoting with `\Q...\E` is not supported", r#"put `\` before each punctuation mark, or join the text in with `concat!(..., literal!("a.b"))`"#)),
    (r"\E", "", (r"Perl's `\E`, which ends quoting, is not supported", "remove it")),
    (r"\e", "", (r"Perl's `\e`, for the escape character, is not supported", r"write `\x1B`")),
    (r"\X", "", (r"Perl's `\X`, for a grapheme cluster, is not supported", r"write `(?:\P{M}\p{M}*)` for a character and its marks; for emoji too, use the unicode-segmentation crate")),
    (r"\G", "", (r"Perl's `\G`, for the end of the last match, is not supported", "call `find_prefix` on the rest of the text, or use an enum's `lex`")),
    (r"\C", "", (r"Perl's `\C`, for one byte, is not supported", "write `(?s-u:.)`, and search bytes")),
    (r"\c", "", (r"Perl's `\c`, for a control character, is not supported", r"write its code, as in `\x01` for `\cA`")),
    (r"\o{", "}", ("octal escapes are not supported", r"write the code in hexadecimal, as in `\x7F`")),
    (r"\g<", ">", RECURSION),
    (r"\g'", "", RECURSION),
    (r"\g", "", BACK_REFERENCE),
    (r"\k", "", BACK_REFERENCE),
    ("(?P=", ")", BACK_REFERENCE),
    ("(?P>", ")", RECURSION),
    ("(?&", ")", RECURSION),
    ("(?R)", "", RECURSION),
    ("(?#", ")", ("Perl's comments, `(?#...)`, are not supported", "remove it, or turn on `(?x)`, in which `#` starts a comment that ends with its line")),
    ("(?(", ")", ("Perl's conditionals, `(?(...)yes|no)`, are not supported", "write each case as a branch, as in `<a>|a`; for a condition on the text, `(?:(?=c)yes|(?!c)no)`")),
    ("(?|", "", ("Perl's branch reset, `(?|...)`, is not supported", "write `(?:...)`, and read the group that took part, as in `groups.get(1).or(groups.get(2))`")),
    ("(?'", "", ("Perl's `(?'name'...)` is not supported", "write `(?<name>...)`")),
    ("(*F", ")", ("Perl's verb `(*FAIL)` is not supported", "write `(?!)`")),
    ("(*", ")", ("Perl's verbs, such as `(*SKIP)`, are not supported", "remove it; for `a(*SKIP)(*FAIL)|b`, write `a|(b)` and keep the matches in which the group took part")),
];

/// The error for what the parser has refused at `fault`, if that is Perl's.
pub(super) fn foreign(pattern: &str, kind: &ErrorKind, fault: &Range<usize>) -> Option<Error> {
    let (before, rest) = pattern.split_at_checked(fault.start)?;
    let start: usize = match kind {
        ErrorKind::EscapeUnrecognized => fault.start,
        ErrorKind::FlagUnrecognized => before.strip_suffix('-').unwrap_or(before).strip_suffix("(?")?.len(),
        ErrorKind::RepetitionCountUnclosed | ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::DecimalEmpty => {
            return brace(pattern, pattern.get(..fault.start + usize::from(rest.starts_with('{')))?.rfind('{')?);
        }
        ErrorKind::RepetitionMissing if before.ends_with("(?R)") => fault.start - "(?R)".len(),
        ErrorKind::RepetitionMissing if rest.starts_with('{') => return brace(pattern, fault.start),
        ErrorKind::RepetitionMissing
            if rest.strip_prefix('*')?.starts_with(|c: char| c.is_ascii_alphabetic() || c == ':') =>
        {
            before.strip_suffix('(')?.len()
        }
        _ => return None,
    };
    let text: &str = &pattern[start..];
    let is_number = |text: &str| text.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let by_number = text.strip_prefix("(?").is_some_and(is_number).then_some(&("(?", ")", RECURSION));
    let &(opener, closer, (message, advice)) =
        by_number.or_else(|| SYNTAX.iter().find(|row| text.starts_with(row.0)))?;
    let len: usize = opener.len() + text[opener.len()..].find(closer).map_or(0, |at| at + closer.len());
    Some(Error::new(message, pattern, start..start + len, advice))
}

/// For a `{` that starts no count.
fn brace(pattern: &str, at: usize) -> Option<Error> {
    let inside: &str = pattern[at + 1..].split_once('}').map_or("", |split| split.0);
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(most) = inside.strip_prefix(',').filter(|most| is_digits(most)) {
        let advice: String = format!("write `{{0,{most}}}`, or `\\{{` to match a brace");
        return Some(Error::new("a count needs its least number", pattern, at..at + inside.len() + 2, advice));
    }
    let message = "this `{` starts no count; Perl takes such a brace as a literal, but here it must be escaped";
    let advice = "write `\\{` to match a brace, or a count as `{n}`, `{n,}` or `{n,m}`";
    (!pattern[at + 1..].starts_with(|c: char| c.is_ascii_digit()))
        .then(|| Error::new(message, pattern, at..at + 1, advice))
}

/// For a back-reference by number.
pub(super) fn back_reference(pattern: &str, fault: Range<usize>) -> Error {
    Error::new(BACK_REFERENCE.0, pattern, fault, BACK_REFERENCE.1)
}
