//! Spellings that `regex` and Perl both accept, with different meanings.
//!
//! They keep the meaning of `regex`. But a pattern with look-around was written for another engine, so there each gets
//! a warning.

use core::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag};

use super::leaf::Context;
use super::{Error, range};

/// Each spelling's place, what it means here and there, and how to be clear.
pub(super) type Ambiguity = (Range<usize>, &'static str, &'static str);

const RECURSION: (&str, &str) = (
    "`(?R)` turns on CRLF mode here, but Perl and PCRE2 read it as recursion",
    "write `(?R:...)` for the mode; recursion is not supported",
);
const WORD_START: (&str, &str) = (
    r"`\<` is the start of a word here, but Perl and PCRE2 read it as `<`",
    r"write `\b{start}` for the start of a word, or `<` for the character",
);
const WORD_END: (&str, &str) = (
    r"`\>` is the end of a word here, but Perl and PCRE2 read it as `>`",
    r"write `\b{end}` for the end of a word, or `>` for the character",
);
const VERTICAL: (&str, &str) = (
    r"`\v` is the vertical tab here, but Perl and PCRE2 read it as any vertical space",
    r"write `\x0B` for the tab, or `[\n-\r\x85\u2028\u2029]` for any vertical space",
);
const SPACE: (&str, &str) = (
    "under `(?x)`, white space in a class is ignored here, but Perl and PCRE2 make it a member",
    r"write `\x20` to match a space, or remove it",
);

/// The first ambiguous spelling in a leaf or a change of flags.
pub(super) fn ambiguity(ast: &Ast, context: Context<'_>) -> Option<Ambiguity> {
    let span = range(ast.span());
    let (span, (message, advice)) = match ast {
        Ast::Flags(_) if context.pattern[span.clone()] == *"(?R)" => (span, RECURSION),
        Ast::Assertion(assertion) if assertion.kind == AssertionKind::WordBoundaryStartAngle => (span, WORD_START),
        Ast::Assertion(assertion) if assertion.kind == AssertionKind::WordBoundaryEndAngle => (span, WORD_END),
        Ast::Literal(literal) if literal.kind == ast::LiteralKind::Special(ast::SpecialLiteralKind::VerticalTab) => {
            (span, VERTICAL)
        }
        Ast::ClassBracketed(_) => in_class(span, context)?,
        _ => return None,
    };
    Some((span, message, advice))
}

fn in_class(span: Range<usize>, context: Context<'_>) -> Option<(Range<usize>, (&'static str, &'static str))> {
    let (bytes, mut at) = (context.pattern.as_bytes(), span.start);
    while at < span.end {
        match bytes[at] {
            b'\\' if bytes[at + 1] == b'v' => return Some((at..at + 2, VERTICAL)),
            b'\\' => at += 1,
            b' ' | b'\t' | b'\n' if context.flags.has(Flag::IgnoreWhitespace) => return Some((at..at + 1, SPACE)),
            _ => {}
        }
        at += 1;
    }
    None
}

/// One warning for each kind of spelling, at its first place.
pub(super) fn warnings(pattern: &str, found: &[Ambiguity]) -> Vec<Error> {
    let (mut warnings, mut seen) = (Vec::new(), Vec::new());
    for (span, message, advice) in found {
        if !seen.contains(message) {
            seen.push(message);
            warnings.push(Error::new(*message, pattern, span.clone(), *advice));
        }
    }
    warnings
}
