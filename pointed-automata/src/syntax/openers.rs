//! Parses look-around and atomic groups with `regex-syntax`, which refuses them.
//!
//! The text of an opener may also stand in a class or a comment. So a first parse, in which each `?` of such a text is
//! a literal, shows which of them open a group. Those are then overwritten by the opener of a plain group of the same
//! length, and every span still points into the user's text.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, WithComments};

use super::{Error, advice};
use crate::settings::limits;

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

pub(super) fn parse(pattern: &str) -> Result<WithComments, Error> {
    let mut offsets: Vec<usize> = pattern.match_indices("(?").map(|found| found.0).collect();
    offsets.retain(|&offset| row_at(pattern, offset).is_some());
    // The literal adds a level where a group holds nothing else, so only the second parse has the true limit.
    let draft = (!offsets.is_empty()).then(|| parse_with(pattern, &offsets, &|_| "(_", 2 * limits::NESTING));
    if let Some(draft) = draft {
        let mut groups = Vec::new();
        find_groups(&draft.map_err(|error| advice::for_syntax(pattern, &error))?.ast, &mut groups);
        offsets.retain(|offset| groups.binary_search(offset).is_ok());
    }
    parse_with(pattern, &offsets, &|offset| row_at(pattern, offset).map_or("", |row| row.1), limits::NESTING)
        .map_err(|error| advice::for_syntax(pattern, &error))
}

/// The offset after each `(?x)` comment, which holds its line end. A faulty pattern has none.
pub fn comment_ends(pattern: &str) -> Vec<usize> {
    parse(pattern).map_or(Vec::new(), |tree| tree.comments.iter().map(|comment| comment.span.end.offset).collect())
}

fn parse_with(
    pattern: &str,
    offsets: &[usize],
    stand_in: &dyn Fn(usize) -> &'static str,
    nesting: u32,
) -> Result<WithComments, Box<ast::Error>> {
    let (mut plain, mut done) = (String::with_capacity(pattern.len()), 0);
    for &offset in offsets {
        plain.push_str(&pattern[done..offset]);
        plain.push_str(stand_in(offset));
        done = plain.len();
    }
    plain.push_str(&pattern[done..]);
    ParserBuilder::new().nest_limit(nesting).build().parse_with_comments(&plain).map_err(Box::new)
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
