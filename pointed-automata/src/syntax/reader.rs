//! From the syntax tree of `regex-syntax` to a [`Written`] pattern, within the limits.

use core::ops::Range;

use regex_syntax::ast::{self, Ast, Flag};

use super::dialect::{Ambiguity, ambiguity, warnings};
use super::leaf::{Context, Flags, Meaning};
use super::openers::{Opener, opener, parse};
use super::operators::{is_bare, is_possessive};
use super::{Count, Error, Part, Shape, Source, Written, advice, range};
use crate::collections::Interner;
use crate::settings::{Options, limits};
use crate::symbol::{ClassId, Classes, Look};

/// Source text that is longer is not used as the name of a class.
const MAX_NAME: usize = 48;

/// Reads one pattern, or each rule of an enum. The rules share their classes.
#[derive(Debug)]
pub(crate) struct Reader {
    pub(crate) classes: Classes,
    /// For some of the classes, the first text that named it.
    pub(crate) names: Vec<Option<String>>,
    /// The ranges that were handled to make the classes.
    pub(crate) work: usize,
    pub(crate) options: Options,
    /// Numbers the entries of `leaves` by their keys.
    keys: Interner,
    /// Each distinct leaf, and how many ranges it has.
    leaves: Vec<(Result<ClassId, Look>, usize)>,
}

/// The reading of one pattern.
pub(super) struct Reading<'a> {
    reader: &'a mut Reader,
    pub(super) context: Context<'a>,
    pub(super) within: Within,
    /// Whether the next group is the operand of a `~`.
    pub(super) after_tilde: bool,
    /// Whether it has a part that `regex` has not.
    pub(super) is_extended: bool,
    /// The first repeat that other engines take for possessive, where the option is not given.
    doubtful: Option<Range<usize>>,
    ambiguous: Vec<Ambiguity>,
    groups: u32,
    /// Symbols and operators so far, with repeats written out.
    size: u64,
    /// Symbols so far, but for those under `{0}`.
    pub(super) symbols: usize,
    ranges: usize,
    largest: (u64, Range<usize>),
}

/// What encloses a part.
#[derive(Clone, Copy, Default)]
pub(super) struct Within {
    pub(super) boolean: bool,
    positive: bool,
    negative: bool,
}

impl Reader {
    pub(crate) fn new(options: Options) -> Self {
        Self { classes: Classes::new(), names: Vec::new(), work: 0, options, keys: Interner::new(), leaves: Vec::new() }
    }

    pub(crate) fn read(&mut self, source: Source<'_>) -> Result<Written, Error> {
        let pattern = source.text;
        if pattern.len() > limits::LENGTH {
            let start = (0..=limits::LENGTH).rfind(|&i| pattern.is_char_boundary(i)).unwrap_or(0);
            let message = format!("the pattern is longer than the limit of {} bytes", limits::LENGTH);
            return Err(Error::new(message, pattern, start..pattern.len(), "split it into several patterns"));
        }
        let ast = parse(pattern)?.ast;
        let mut reading = Reading {
            context: Context { pattern, flags: Flags(0).with(Flag::Unicode, source.unicode), text: self.options.text },
            reader: self,
            within: Within::default(),
            after_tilde: false,
            is_extended: false,
            doubtful: None,
            ambiguous: Vec::new(),
            groups: 0,
            size: 0,
            symbols: 0,
            ranges: 0,
            largest: (0, 0..pattern.len()),
        };
        let root = reading.part(&ast)?;
        if let Some(repeat) = reading.doubtful.filter(|_| root.has_perl_group()) {
            return Err(advice::needs_possessive(pattern, repeat));
        }
        let warnings = if root.has_perl_group() { warnings(pattern, &reading.ambiguous) } else { Vec::new() };
        Ok(Written { root, warnings, is_extended: reading.is_extended, largest: reading.largest.1 })
    }
}

impl Reading<'_> {
    pub(super) fn part(&mut self, ast: &Ast) -> Result<Part, Error> {
        let Options { boolean, possessive, .. } = self.reader.options;
        if let Some(found) = ambiguity(ast, self.context) {
            self.ambiguous.push(found);
        }
        let shape = match ast {
            Ast::Empty(_) => Shape::Empty,
            Ast::Flags(set) => {
                self.update(&set.flags);
                Shape::Empty
            }
            Ast::Group(_) if core::mem::take(&mut self.after_tilde) => self.complement(ast)?,
            Ast::Group(group) => self.group(group)?,
            Ast::Repetition(repetition) if possessive && is_possessive(repetition) => self.possessive(repetition)?,
            Ast::Repetition(repetition) => self.repetition(repetition)?,
            Ast::Concat(concat) if boolean => self.boolean_sequence(&concat.asts)?,
            _ if boolean && (is_bare(ast, '&') || is_bare(ast, '~')) => return Err(self.lone_operator(ast)),
            Ast::Concat(concat) => Shape::Concat(self.parts(&concat.asts)?),
            Ast::Alternation(alternation) => {
                self.size += alternation.asts.len() as u64;
                Shape::Choice(self.parts(&alternation.asts)?)
            }
            _ => {
                self.size += 1;
                let leaf = self.leaf(ast)?;
                self.symbols += leaf.is_ok() as usize;
                leaf.map_or_else(Shape::Look, Shape::Symbol)
            }
        };
        Ok(Part::new(range(ast.span()), shape))
    }

    fn parts(&mut self, asts: &[Ast]) -> Result<Vec<Part>, Error> {
        let mut parts = Vec::with_capacity(asts.len());
        for ast in asts {
            parts.push(self.part(ast)?);
        }
        Ok(parts)
    }

    fn update(&mut self, changes: &ast::Flags) {
        let mut on = true;
        for item in &changes.items {
            match item.kind {
                ast::FlagsItemKind::Negation => on = false,
                ast::FlagsItemKind::Flag(flag) => self.context.flags = self.context.flags.with(flag, on),
            }
        }
    }

    fn group(&mut self, group: &ast::Group) -> Result<Shape, Error> {
        let (flags, within, symbols) = (self.context.flags, self.within, self.symbols);
        let (opener, capture) = (opener(self.context.pattern, group.span.start.offset), self.capture(group)?);
        match (opener, group.flags()) {
            (Some(Opener::Around { negative: true, .. }), _) => self.within.negative = true,
            (Some(Opener::Around { .. }), _) => self.within.positive = true,
            (None, Some(changes)) => self.update(changes),
            _ => {}
        }
        let body = Box::new(self.part(&group.ast)?);
        (self.context.flags, self.within) = (flags, within);
        self.is_extended |= opener.is_some();
        Ok(match opener {
            None => Shape::Group(capture, body),
            Some(Opener::Atomic) => Shape::Atomic(body),
            Some(Opener::Around { behind, negative }) => {
                self.symbols = symbols;
                Shape::Around { behind, negative, body }
            }
        })
    }

    /// The index and the name of a group that captures.
    fn capture(&mut self, group: &ast::Group) -> Result<Option<(u32, Option<String>)>, Error> {
        let name = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
            ast::GroupKind::CaptureIndex(_) if !self.within.boolean => None,
            _ => return Ok(None),
        };
        (self.groups, self.size) = (self.groups + 1, self.size + 2);
        let (message, advice) = if self.within.boolean {
            let advice = "remove the name, or put the group around the whole part, as in `(?<name>A&B)`";
            ("a group cannot capture inside an intersection or a complement".into(), advice)
        } else if self.within.positive && !self.within.negative {
            let advice = "write `(?:...)`, or match this text outside the look-around and capture it there";
            ("a group cannot capture inside a positive look-around".into(), advice)
        } else if self.groups > limits::GROUPS {
            let message = format!("the pattern has more than the limit of {} groups", limits::GROUPS);
            (message, "write `(?:...)` for groups that you do not read")
        } else {
            return Ok(Some((self.groups, name)));
        };
        Err(Error::new(message, self.context.pattern, range(&group.span), advice))
    }

    /// A repeat with its `+`.
    fn possessive(&mut self, plus: &ast::Repetition) -> Result<Shape, Error> {
        if !plus.greedy {
            let (message, advice) =
                ("a possessive repeat cannot be lazy", "remove the `?`, or write `(?:...)?` around it");
            return Err(Error::new(message, self.context.pattern, range(&plus.op.span), advice));
        }
        let mut repeat = self.part(&plus.ast)?;
        if let Shape::Repeat(_, count) = &mut repeat.shape {
            count.greedy = true;
        }
        self.is_extended = true;
        Ok(Shape::Atomic(Box::new(repeat)))
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Shape, Error> {
        use ast::{RepetitionKind as K, RepetitionRange as R};
        let (mut min, mut max) = match repetition.op.kind {
            K::ZeroOrOne => (0, Some(1)),
            K::ZeroOrMore => (0, None),
            K::OneOrMore => (1, None),
            K::Range(R::Exactly(n)) => (n, Some(n)),
            K::Range(R::AtLeast(n)) => (n, None),
            K::Range(R::Bounded(min, max)) => (min, Some(max)),
        };
        if let (Ast::Repetition(inner), None, true) = (&*repetition.ast, &self.doubtful, is_possessive(repetition)) {
            self.doubtful = Some(inner.op.span.start.offset..repetition.span.end.offset);
        }
        let (size_before, symbols_before) = (self.size, self.symbols);
        let body = Box::new(self.part(&repetition.ast)?);
        // What matches only the empty string is never repeated more than once.
        if self.symbols == symbols_before {
            (min, max) = (min.min(1), Some(max.map_or(1, |max| max.min(1))));
        }
        if max == Some(0) {
            self.symbols = symbols_before;
        }
        let greedy = repetition.greedy != self.context.flags.has(Flag::SwapGreed);
        let count = Count { min, max, greedy, stops_when_empty: false };
        let copies = count.copies().max(1);
        let size = (self.size - size_before).max(1) * u64::from(copies) + u64::from(copies.saturating_sub(min));
        self.size = size_before + size;
        if self.size > limits::SIZE {
            return Err(advice::too_large(self.context.pattern, range(&repetition.span)));
        }
        if copies > 1 && size > self.largest.0 {
            self.largest = (size, range(&repetition.span));
        }
        Ok(Shape::Repeat(body, count))
    }

    /// A class, or else an assertion.
    fn leaf(&mut self, ast: &Ast) -> Result<Result<ClassId, Look>, Error> {
        let Self { reader, context, .. } = self;
        if let Ast::Literal(literal) = ast
            && literal.c.is_ascii()
            && !(context.flags.has(Flag::CaseInsensitive) && literal.c.is_ascii_alphabetic())
        {
            return Ok(Ok(reader.classes.add_byte(literal.c as u8)));
        }
        let (index, span) = (reader.keys.intern_bytes(&context.key(ast)), range(ast.span()));
        if index == reader.leaves.len() {
            let leaf = context.leaf(ast)?;
            reader.work += leaf.work;
            if reader.work > limits::CLASS_WORK {
                return Err(advice::too_many_classes(context.pattern, span));
            }
            let meaning = match leaf.meaning {
                Meaning::Class(class) => Ok(reader.classes.add(class)),
                Meaning::Look(look) => Err(look),
            };
            let is_literal = matches!(ast, Ast::Literal(_));
            if let (Ok(id), false) = (meaning, is_literal) {
                reader.names.resize(reader.classes.all.len(), None);
                let known = &mut reader.names[id.0 as usize];
                *known = known.take().or_else(|| name(&context.pattern[span.clone()], *context));
            }
            reader.leaves.push((meaning, if is_literal { 0 } else { leaf.ranges }));
        }
        let (meaning, ranges) = reader.leaves[index];
        self.ranges += ranges;
        if self.ranges > limits::RANGES {
            let message = format!("the pattern's classes pass the limit of {} ranges in all", limits::RANGES);
            let advice = "use a counted repeat, or ASCII classes such as `(?-u:\\w)`";
            return Err(Error::new(message, context.pattern, span, advice));
        }
        Ok(meaning)
    }
}

/// The text of a class, with the flags that change what it means, if that is fit to print.
fn name(text: &str, context: Context<'_>) -> Option<String> {
    let lettered = text.contains(char::is_alphabetic);
    let folds = context.flags.has(Flag::CaseInsensitive) && lettered && text.len() > 2;
    let ascii = context.text && !context.flags.has(Flag::Unicode) && lettered && text.contains('\\');
    let name = match (folds, ascii) {
        (false, false) => text.to_owned(),
        _ => format!("(?{}{}:{text})", if folds { "i" } else { "" }, if ascii { "-u" } else { "" }),
    };
    (name.len() <= MAX_NAME && !name.contains(char::is_control)).then_some(name)
}
