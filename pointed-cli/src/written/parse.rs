//! From the syntax tree of `regex-syntax`, which gives each leaf its meaning.

use std::collections::HashMap;

use pointed_automata::{Blueprint, Look, Options, Source, limits};
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir, HirKind, LookSet};

use super::{Class, Count, Members, Part, Shape, Written};
use crate::escape;
use crate::failure::Failure;
use crate::numbering::Numbering;

/// Groups and empty parts count here, so there is room for more than the macro's limit.
const MAX_SIZE: usize = 4 * limits::SIZE as usize;
const ACCEPTED: &str = "the library has accepted the pattern";

impl Written {
    /// Refuses what the macro refuses, in the macro's words.
    pub fn new(source: Source<'_>, options: Options) -> Result<Self, Failure> {
        Blueprint::new(&[source], options)?;
        Self::of_accepted(source)
    }

    /// For a pattern that the library has already accepted.
    pub fn of_accepted(source: Source<'_>) -> Result<Self, Failure> {
        let ast = ParserBuilder::new().nest_limit(limits::NESTING).build().parse(source.text).expect(ACCEPTED);
        let mut reader = Reader {
            pattern: source.text,
            flags: u8::from(source.unicode) << Flag::Unicode as u8,
            leaves: HashMap::new(),
            numbering: Numbering::new(),
            classes: Vec::new(),
            looks: LookSet::empty(),
        };
        let root = reader.part(&ast);
        if root.size > MAX_SIZE {
            return Err(Failure::TooLarge);
        }
        Ok(Self { root, classes: reader.classes, unicode_words: reader.looks.contains_word_unicode() })
    }
}

struct Reader<'a> {
    pattern: &'a str,
    /// One bit for each [`Flag`].
    flags: u8,
    /// The class of each symbol by its text and flags, since a Unicode class is slow to build.
    leaves: HashMap<(&'a str, u8), usize>,
    numbering: Numbering<Members>,
    classes: Vec<Class>,
    looks: LookSet,
}

impl<'a> Reader<'a> {
    fn part(&mut self, ast: &Ast) -> Part {
        Part::new(match ast {
            Ast::Empty(_) => Shape::Epsilon(String::new()),
            Ast::Flags(set) => {
                self.set(&set.flags);
                Shape::Epsilon(escape::pattern(self.text(&set.span)))
            }
            Ast::Group(group) => self.group(group),
            Ast::Repetition(repetition) => self.repeat(repetition),
            Ast::Concat(concat) => Shape::Concat(concat.asts.iter().map(|ast| self.part(ast)).collect()),
            Ast::Alternation(sum) => Shape::Sum(sum.asts.iter().map(|ast| self.part(ast)).collect()),
            _ => self.leaf(ast),
        })
    }

    fn group(&mut self, group: &ast::Group) -> Shape {
        let outer = self.flags;
        let opening = match &group.kind {
            GroupKind::CaptureIndex(_) => "(".into(),
            GroupKind::CaptureName { starts_with_p, name } => {
                format!("(?{}<{}>", if *starts_with_p { "P" } else { "" }, name.name)
            }
            GroupKind::NonCapturing(flags) => {
                self.set(flags);
                format!("(?{}:", self.text(&flags.span))
            }
        };
        let body = self.part(&group.ast);
        self.flags = outer;
        Shape::Group(escape::pattern(&opening), Box::new(body))
    }

    fn repeat(&mut self, repetition: &ast::Repetition) -> Shape {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
            RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let body = self.part(&repetition.ast);
        // With no symbol, one copy matches whatever several do.
        let clamp = |count: u32| if body.symbols == 0 { count.min(1) } else { count } as usize;
        let count = Count { min: clamp(min), max: max.map(clamp) };
        Shape::Repeat(without_comments(self.text(&repetition.op.span)), Box::new(body), count)
    }

    fn leaf(&mut self, ast: &Ast) -> Shape {
        let text = self.text(ast.span());
        let is_long_escape = text.strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let shown = escape::pattern(&if is_long_escape { without_comments(text) } else { text.into() });
        if let Some(&class) = self.leaves.get(&(text, self.flags)) {
            return Shape::Symbol(shown, class);
        }
        let members = match self.meaning(ast).kind() {
            &HirKind::Look(look) => {
                self.looks.set_insert(look);
                return Shape::Assertion(shown, Look::new(look));
            }
            HirKind::Literal(literal) => {
                let decoded = str::from_utf8(&literal.0).ok().and_then(|text| text.chars().next());
                let only = decoded.unwrap_or(literal.0[0].into());
                Members { ranges: vec![(only, only)], high_bytes: decoded.is_none() }
            }
            HirKind::Class(hir::Class::Unicode(class)) => {
                Members { ranges: class.iter().map(|range| (range.start(), range.end())).collect(), high_bytes: false }
            }
            HirKind::Class(hir::Class::Bytes(class)) => Members {
                ranges: class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
                high_bytes: !class.is_ascii(),
            },
            _ => unreachable!("a leaf is an assertion, a literal or a class"),
        };
        let class = self.numbering.number(members.clone());
        if class == self.classes.len() {
            let named = !matches!(ast, Ast::Literal(_) | Ast::Dot(_)) && !self.has(Flag::CaseInsensitive);
            self.classes.push(Class { members, name: named.then(|| shown.clone()) });
        }
        self.leaves.insert((text, self.flags), class);
        Shape::Symbol(shown, class)
    }

    fn meaning(&self, leaf: &Ast) -> Hir {
        TranslatorBuilder::new()
            .utf8(false)
            .unicode(self.has(Flag::Unicode))
            .case_insensitive(self.has(Flag::CaseInsensitive))
            .multi_line(self.has(Flag::MultiLine))
            .dot_matches_new_line(self.has(Flag::DotMatchesNewLine))
            .crlf(self.has(Flag::CRLF))
            .build()
            .translate(self.pattern, leaf)
            .expect(ACCEPTED)
    }

    fn text(&self, span: &ast::Span) -> &'a str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn has(&self, flag: Flag) -> bool {
        self.flags >> flag as u8 & 1 == 1
    }

    fn set(&mut self, changes: &ast::Flags) {
        for item in &changes.items {
            if let ast::FlagsItemKind::Flag(flag) = item.kind {
                let on = changes.flag_state(flag) == Some(true);
                self.flags = self.flags & !(1 << flag as u8) | u8::from(on) << flag as u8;
            }
        }
    }
}

/// Under `(?x)`, the span of an operator or an escape can take in spaces and comments.
fn without_comments(text: &str) -> String {
    let code = text.lines().flat_map(|line| line.chars().take_while(|&c| c != '#'));
    code.filter(|c| !c.is_whitespace()).collect()
}
