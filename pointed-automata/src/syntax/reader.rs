//! From the syntax tree of `regex-syntax` to a [`Written`] pattern, within the limits.

use core::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, Flag};

use super::leaf::{Context, Flags, Meaning};
use super::{Count, Error, Part, Shape, Source, Written, advice, range};
use crate::collections::Interner;
use crate::settings::limits;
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
    /// Whether haystacks are valid UTF-8.
    text: bool,
    /// Numbers the entries of `leaves` by their keys.
    keys: Interner,
    /// Each distinct leaf, and how many ranges it has.
    leaves: Vec<(Result<ClassId, Look>, usize)>,
}

/// The reading of one pattern.
struct Reading<'a> {
    reader: &'a mut Reader,
    context: Context<'a>,
    /// Symbols and operators so far, with repeats written out.
    size: u64,
    /// Symbols so far, but for those under `{0}`.
    symbols: usize,
    ranges: usize,
    largest: (u64, Range<usize>),
}

impl Reader {
    /// For searching text or, if `text` is false, bytes.
    pub(crate) fn new(text: bool) -> Self {
        Self { classes: Classes::new(), names: Vec::new(), work: 0, text, keys: Interner::new(), leaves: Vec::new() }
    }

    pub(crate) fn read(&mut self, source: Source<'_>) -> Result<Written, Error> {
        let pattern = source.text;
        if pattern.len() > limits::LENGTH {
            let start = (0..=limits::LENGTH).rfind(|&i| pattern.is_char_boundary(i)).unwrap_or(0);
            let message = format!("the pattern is longer than the limit of {} bytes", limits::LENGTH);
            return Err(Error::new(message, pattern, start..pattern.len(), "split it into several patterns"));
        }
        let ast = ParserBuilder::new()
            .nest_limit(limits::NESTING)
            .build()
            .parse(pattern)
            .map_err(|error| advice::for_syntax(pattern, &error))?;
        let context = Context { pattern, flags: Flags(0).with(Flag::Unicode, source.unicode), text: self.text };
        let mut reading =
            Reading { reader: self, context, size: 0, symbols: 0, ranges: 0, largest: (0, 0..pattern.len()) };
        Ok(Written { root: reading.part(&ast)?, largest: reading.largest.1 })
    }
}

impl Reading<'_> {
    fn part(&mut self, ast: &Ast) -> Result<Part, Error> {
        let shape = match ast {
            Ast::Empty(_) => Shape::Empty,
            Ast::Flags(set) => {
                self.update(&set.flags);
                Shape::Empty
            }
            Ast::Group(group) => self.group(group)?,
            Ast::Repetition(repetition) => self.repetition(repetition)?,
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
        let outer = self.context.flags;
        if let Some(changes) = group.flags() {
            self.update(changes);
        }
        let body = Box::new(self.part(&group.ast)?);
        self.context.flags = outer;
        let Some(index) = group.capture_index() else { return Ok(Shape::Group(None, body)) };
        if index > limits::GROUPS {
            let message = format!("the pattern has more than the limit of {} groups", limits::GROUPS);
            let advice = "write `(?:...)` for groups that you do not read";
            return Err(Error::new(message, self.context.pattern, range(&group.span), advice));
        }
        self.size += 2;
        let name = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
            _ => None,
        };
        Ok(Shape::Group(Some((index, name)), body))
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
        let (size_before, symbols_before) = (self.size, self.symbols);
        let body = Box::new(self.part(&repetition.ast)?);
        // What matches only the empty string is never repeated more than once.
        if self.symbols == symbols_before {
            (min, max) = (min.min(1), Some(max.map_or(1, |max| max.min(1))));
        }
        if max == Some(0) {
            self.symbols = symbols_before;
        }
        let count = Count { min, max, greedy: repetition.greedy != self.context.flags.has(Flag::SwapGreed) };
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
