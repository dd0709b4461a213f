//! Reads a pattern with look-around, atomic groups and Boolean operators. `regex-syntax` gives each leaf its meaning.

use std::ops::Range;

use regex_automata::util::look::Look;
use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast, FlagsItemKind, LiteralKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, HirKind};

use super::Naive;

/// Each opener, and that of a plain group of the same length.
const OPENERS: [(&str, &str); 5] = [("(?=", "(?:"), ("(?!", "(?:"), ("(?>", "(?:"), ("(?<=", "(?i:"), ("(?<!", "(?i:")];

/// What a pattern's text means.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// Whether haystacks are UTF-8.
    pub text: bool,
    /// Whether the flag `u` is on at the start.
    pub unicode: bool,
    /// The option of this name.
    pub possessive: bool,
    /// The option of this name.
    pub boolean: bool,
}

/// A part of a pattern. It names the parts inside it by their index.
pub enum Node {
    Literal(Box<[u8]>),
    Class(Class),
    Look(Look),
    Group(usize, usize),
    Sequence(Vec<usize>),
    Choice(Vec<usize>),
    Repeat { body: usize, min: u32, max: Option<u32>, greedy: bool },
    Around { body: usize, behind: bool, negative: bool },
    Atomic(usize),
    Intersection(Vec<usize>),
    Complement(usize),
}

/// The pattern with its look-arounds and atomic groups made plain groups. Classes may change too.
pub fn plain(pattern: &str) -> String {
    OPENERS.iter().fold(pattern.to_owned(), |text, (opener, stand_in)| text.replace(opener, stand_in))
}

pub(super) fn read(pattern: &str, dialect: Dialect) -> Option<Naive> {
    let ast = ast::parse::Parser::new().parse(&plain(pattern)).ok()?;
    let flags = String::from(if dialect.unicode { "u" } else { "" });
    let mut reader = Reader { pattern, dialect, flags, nodes: Vec::new(), leaves: Vec::new(), groups: 1 };
    reader.node(&ast, true)?;
    Some(Naive { nodes: reader.nodes, leaves: reader.leaves, groups: reader.groups, text: dialect.text })
}

struct Reader<'a> {
    pattern: &'a str,
    dialect: Dialect,
    /// The letters of the flags that are on.
    flags: String,
    nodes: Vec<Node>,
    leaves: Vec<(Range<usize>, usize)>,
    groups: usize,
}

impl Reader<'_> {
    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn text(&self, span: &ast::Span) -> &str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn is_operator(&self, ast: &Ast, c: char) -> bool {
        self.dialect.boolean && matches!(ast, Ast::Literal(it) if it.c == c && it.kind == LiteralKind::Verbatim)
    }

    fn node(&mut self, ast: &Ast, captures: bool) -> Option<usize> {
        let node = match ast {
            Ast::Empty(_) => Node::Sequence(Vec::new()),
            Ast::Flags(set) => {
                self.update(&set.flags);
                Node::Sequence(Vec::new())
            }
            Ast::Group(group) => self.group(group, captures)?,
            Ast::Repetition(repeat) => self.repeat(repeat, captures, false)?,
            Ast::Alternation(choice) => {
                Node::Choice(choice.asts.iter().map(|ast| self.node(ast, captures)).collect::<Option<_>>()?)
            }
            Ast::Concat(concat) => match Vec::from_iter(concat.asts.split(|ast| self.is_operator(ast, '&'))) {
                operands if operands.len() == 1 => return self.sequence(operands[0], captures),
                operands => {
                    Node::Intersection(operands.iter().map(|asts| self.sequence(asts, false)).collect::<Option<_>>()?)
                }
            },
            _ => {
                self.leaves.push((ast.span().start.offset..ast.span().end.offset, self.nodes.len()));
                self.leaf(ast)?
            }
        };
        Some(self.add(node))
    }

    fn sequence(&mut self, asts: &[Ast], captures: bool) -> Option<usize> {
        let (mut parts, mut asts) = (Vec::new(), asts.iter());
        while let Some(ast) = asts.next() {
            parts.push(if self.is_operator(ast, '~') { self.negated(asts.next()?) } else { self.node(ast, captures) }?);
        }
        Some(self.add(Node::Sequence(parts)))
    }

    /// What follows a `~`, which binds tighter than a repeat.
    fn negated(&mut self, ast: &Ast) -> Option<usize> {
        let node = match ast {
            Ast::Repetition(repeat) => self.repeat(repeat, false, true)?,
            _ => Node::Complement(self.node(ast, false)?),
        };
        Some(self.add(node))
    }

    fn update(&mut self, changes: &ast::Flags) {
        let mut on = true;
        for item in &changes.items {
            on &= item.kind != FlagsItemKind::Negation;
            let letter = self.text(&item.span).to_owned();
            self.flags = self.flags.replace(&letter, "") + if on { &letter } else { "" };
        }
    }

    fn group(&mut self, group: &ast::Group, captures: bool) -> Option<Node> {
        let (flags, index) = (self.flags.clone(), self.groups);
        let opener = OPENERS.iter().map(|row| row.0).find(|opener| self.text(&group.span).starts_with(opener));
        if let (None, Some(changes)) = (opener, group.flags()) {
            self.update(changes);
        }
        let captured = captures && group.is_capturing();
        self.groups += usize::from(captured);
        let body = self.node(&group.ast, captures)?;
        self.flags = flags;
        Some(match opener {
            None if captured => Node::Group(index, body),
            None => Node::Sequence(vec![body]),
            Some("(?>") => Node::Atomic(body),
            Some(opener) => Node::Around { body, behind: opener.contains('<'), negative: opener.contains('!') },
        })
    }

    fn is_possessive(&self, repeat: &ast::Repetition) -> bool {
        self.dialect.possessive
            && repeat.op.kind == RepetitionKind::OneOrMore
            && matches!(&*repeat.ast, Ast::Repetition(inner) if inner.greedy && !self.is_possessive(inner))
    }

    fn repeat(&mut self, repeat: &ast::Repetition, captures: bool, negated: bool) -> Option<Node> {
        let greedy = repeat.greedy != self.flags.contains('U');
        let body = if negated { self.negated(&repeat.ast) } else { self.node(&repeat.ast, captures) }?;
        if let (true, Node::Repeat { greedy, .. }) = (self.is_possessive(repeat), &mut self.nodes[body]) {
            *greedy = true;
            return Some(Node::Atomic(body));
        }
        let (min, max) = match repeat.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        Some(Node::Repeat { body, min, max, greedy })
    }

    fn leaf(&self, ast: &Ast) -> Option<Node> {
        let text = format!("(?{}:{})", self.flags, self.text(ast.span()));
        let hir = ParserBuilder::new().utf8(self.dialect.text).unicode(false).build().parse(&text).ok()?;
        match hir.into_kind() {
            HirKind::Literal(literal) => Some(Node::Literal(literal.0)),
            HirKind::Class(class) => Some(Node::Class(class)),
            HirKind::Look(look) => Look::from_repr(look.as_repr()).map(Node::Look),
            _ => None,
        }
    }
}
