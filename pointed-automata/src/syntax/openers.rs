//! Parses look-around and atomic groups with `regex-syntax`, which refuses them.
//!
//! Each opener is overwritten by that of a plain group of the same length, so every span still points into the
//! user's text. The tree then shows which of them open a group, and the others, in classes, are put back.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};

use super::{Error, advice};
use crate::settings::limits;

/// How often a pattern is parsed again because an opener's text was the start of a range, as in `[(?!-/]`.
const MAX_RETRIES: usize = 16;

/// What a group is, beyond what `regex` knows.
#[derive(Clone, Copy)]
pub(super) enum Opener {
    Around { behind: bool, negative: bool },
    Atomic,
}

/// The text of each opener, and the text that stands in for it.
const OPENERS: [(&str, &str, Opener); 5] = [
    ("(?=", "(?:", Opener::Around { behind: false, negative: false }),
    ("(?!", "(?:", Opener::Around { behind: false, negative: true }),
    ("(?<=", "(?i:", Opener::Around { behind: true, negative: false }),
    ("(?<!", "(?i:", Opener::Around { behind: true, negative: true }),
    ("(?>", "(?:", Opener::Atomic),
];

fn row_at(pattern: &str, offset: usize) -> Option<&'static (&'static str, &'static str, Opener)> {
    OPENERS.iter().find(|row| pattern[offset..].starts_with(row.0))
}

/// What the group at `offset` is. The flags that the tree gives such a group mean nothing.
pub(super) fn opener(pattern: &str, offset: usize) -> Option<Opener> {
    Some(row_at(pattern, offset)?.2)
}

pub(super) fn parse(pattern: &str) -> Result<Ast, Error> {
    let mut offsets: Vec<usize> = pattern.match_indices("(?").map(|found| found.0).collect();
    offsets.retain(|&offset| row_at(pattern, offset).is_some());
    let mut retries = 0;
    loop {
        let before = offsets.len();
        let error = match parse_with(pattern, &offsets) {
            Ok(ast) => {
                let mut groups = Vec::new();
                if before > 0 {
                    find_groups(&ast, &mut groups);
                }
                offsets.retain(|offset| groups.binary_search(offset).is_ok());
                if offsets.len() == before { return Ok(ast) } else { continue }
            }
            Err(error) => error,
        };
        if matches!(error.kind(), ErrorKind::ClassRangeInvalid) && retries < MAX_RETRIES {
            offsets.retain(|&offset| !(offset..offset + 4).contains(&error.span().start.offset));
            retries += 1;
        }
        if offsets.len() == before {
            // What `regex` takes as it stands is never refused.
            return parse_with(pattern, &[]).map_err(|_| advice::for_syntax(pattern, &error));
        }
    }
}

fn parse_with(pattern: &str, offsets: &[usize]) -> Result<Ast, Box<ast::Error>> {
    let (mut plain, mut done) = (String::with_capacity(pattern.len()), 0);
    for &offset in offsets {
        let stand_in = row_at(pattern, offset).map_or("", |row| row.1);
        plain.push_str(&pattern[done..offset]);
        plain.push_str(stand_in);
        done = offset + stand_in.len();
    }
    plain.push_str(&pattern[done..]);
    ParserBuilder::new().nest_limit(limits::NESTING).build().parse(&plain).map_err(Box::new)
}

/// Lists where each group starts, in order.
fn find_groups(ast: &Ast, offsets: &mut Vec<usize>) {
    let inner = match ast {
        Ast::Group(group) => {
            offsets.push(group.span.start.offset);
            core::slice::from_ref(&*group.ast)
        }
        Ast::Repetition(repetition) => core::slice::from_ref(&*repetition.ast),
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        _ => &[],
    };
    for ast in inner {
        find_groups(ast, offsets);
    }
}
