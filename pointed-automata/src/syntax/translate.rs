//! From the syntax tree to HIR, one leaf at a time.
//!
//! `regex-syntax` gives each leaf its meaning and builds every node. Driving it from here lets a
//! limit blame the part at fault, keeps the text of each class for messages, and folds the case of
//! a class once for a whole crate: unoptimised, that is the dearest step of all.

use std::cell::RefCell;

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::Error;
use super::{Parsed, Source, advice, range, too_large};
use crate::collections::Interner;
use crate::settings::limits;

/// An editor keeps the macro loaded for days, so the leaves that it remembers are bounded.
const REMEMBERED: usize = 2048;

thread_local! {
    /// The meaning of each leaf, by the number of its flags and text.
    static LEAVES: RefCell<(Interner, Vec<Option<Hir>>)> = RefCell::new((Interner::new(), Vec::new()));
}

/// One bit for each [`Flag`].
#[derive(Clone, Copy)]
struct Flags(u8);

impl Flags {
    fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 == 1
    }

    fn update(&mut self, changes: &ast::Flags) {
        let mut on = true;
        for item in &changes.items {
            match item.kind {
                ast::FlagsItemKind::Negation => on = false,
                ast::FlagsItemKind::Flag(flag) => self.0 = self.0 & !(1 << flag as u8) | u8::from(on) << flag as u8,
            }
        }
    }
}

struct Translator<'a> {
    pattern: &'a str,
    text: bool,
    flags: Flags,
    /// Symbols and operators so far, with repeats written out.
    size: u64,
    ranges: usize,
    classes: Vec<(String, Class)>,
    /// Numbers the entries of `classes` by their flags and text.
    named: Interner,
    largest: (u64, core::ops::Range<usize>),
}

pub(super) fn translate(source: Source<'_>, text: bool, ast: &Ast) -> Result<Parsed, Error> {
    let mut translator = Translator {
        pattern: source.text,
        text,
        flags: Flags(u8::from(source.unicode) << Flag::Unicode as u8),
        size: 0,
        ranges: 0,
        classes: Vec::new(),
        named: Interner::new(),
        largest: (0, 0..source.text.len()),
    };
    let hir = translator.node(ast)?;
    Ok(Parsed { hir, classes: translator.classes, largest: translator.largest.1 })
}

impl Translator<'_> {
    fn node(&mut self, ast: &Ast) -> Result<Hir, Error> {
        match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(set) => {
                self.flags.update(&set.flags);
                Ok(Hir::empty())
            }
            Ast::Group(group) => self.group(group),
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Concat(concat) => self.concat(&concat.asts),
            Ast::Alternation(alternation) => {
                self.size += alternation.asts.len() as u64;
                let branches = alternation.asts.iter().map(|branch| self.node(branch));
                Ok(Hir::alternation(branches.collect::<Result<_, _>>()?))
            }
            _ => self.leaf(ast),
        }
    }

    fn concat(&mut self, parts: &[Ast]) -> Result<Hir, Error> {
        let mut hirs = Vec::new();
        let mut plain = Vec::new();
        for part in parts {
            match part {
                Ast::Literal(literal)
                    if literal.c.is_ascii()
                        && !(self.flags.has(Flag::CaseInsensitive) && literal.c.is_ascii_alphabetic()) =>
                {
                    self.size += 1;
                    plain.push(literal.c as u8);
                }
                _ => {
                    if !plain.is_empty() {
                        hirs.push(Hir::literal(core::mem::take(&mut plain)));
                    }
                    hirs.push(self.node(part)?);
                }
            }
        }
        hirs.push(Hir::literal(plain));
        Ok(Hir::concat(hirs))
    }

    fn group(&mut self, group: &ast::Group) -> Result<Hir, Error> {
        let outer = self.flags;
        if let Some(changes) = group.flags() {
            self.flags.update(changes);
        }
        let sub = self.node(&group.ast)?;
        self.flags = outer;
        let Some(index) = group.capture_index() else { return Ok(sub) };
        if index > limits::GROUPS {
            let message = format!("the pattern has more than the limit of {} groups", limits::GROUPS);
            return Err(Error::new(
                message,
                self.pattern,
                range(&group.span),
                "write `(?:...)` for groups that you do not read",
            ));
        }
        self.size += 2;
        let name = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(name.name.as_str().into()),
            _ => None,
        };
        Ok(Hir::capture(hir::Capture { index, name, sub: Box::new(sub) }))
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Hir, Error> {
        use ast::{RepetitionKind as K, RepetitionRange as R};
        let (min, max) = match repetition.op.kind {
            K::ZeroOrOne => (0, Some(1)),
            K::ZeroOrMore => (0, None),
            K::OneOrMore => (1, None),
            K::Range(R::Exactly(n)) => (n, Some(n)),
            K::Range(R::AtLeast(n)) => (n, None),
            K::Range(R::Bounded(min, max)) => (min, Some(max)),
        };
        let before = self.size;
        let sub = Box::new(self.node(&repetition.ast)?);
        let greedy = repetition.greedy != self.flags.has(Flag::SwapGreed);
        // What matches only the empty string is never repeated more than once.
        let copies = if sub.properties().maximum_len() == Some(0) { 1 } else { max.unwrap_or(min).max(1) };
        let size = (self.size - before).max(1) * u64::from(copies) + u64::from(copies.saturating_sub(min));
        self.size = before + size;
        if self.size > limits::SIZE {
            return Err(too_large(self.pattern, range(&repetition.span)));
        }
        if copies > 1 && size > self.largest.0 {
            self.largest = (size, range(&repetition.span));
        }
        Ok(Hir::repetition(hir::Repetition { min, max, greedy, sub }))
    }

    fn leaf(&mut self, ast: &Ast) -> Result<Hir, Error> {
        self.size += 1;
        let span = range(ast.span());
        let text = &self.pattern[span.clone()];
        let key = [&[self.flags.0, self.text.into()], text.as_bytes()].concat();
        let hir = LEAVES.with_borrow_mut(|(keys, meanings)| {
            if meanings.len() == REMEMBERED {
                (*keys, *meanings) = (Interner::new(), Vec::new());
            }
            let id = keys.intern_bytes(&key);
            meanings.resize(keys.len(), None);
            match &meanings[id] {
                Some(hir) => Ok(hir.clone()),
                None => Ok(meanings[id].insert(self.meaning(ast)?).clone()),
            }
        })?;
        if let (HirKind::Class(class), false) = (hir.kind(), matches!(ast, Ast::Literal(_))) {
            if self.named.intern_bytes(&key) == self.classes.len() {
                self.classes.push((self.name(text), class.clone()));
            }
            self.ranges += if let Class::Unicode(class) = class { class.ranges().len() } else { 0 };
            if self.ranges > limits::RANGES {
                let message = format!("the pattern's classes pass the limit of {} ranges in all", limits::RANGES);
                return Err(Error::new(
                    message,
                    self.pattern,
                    span,
                    "use a counted repeat, or ASCII classes such as `(?-u:\\w)`",
                ));
            }
        }
        Ok(hir)
    }

    /// The text of a class, with the flags that change what it means.
    fn name(&self, text: &str) -> String {
        let lettered = text.contains(char::is_alphabetic);
        let folds = self.flags.has(Flag::CaseInsensitive) && lettered && text.len() > 2;
        let ascii = self.text && !self.flags.has(Flag::Unicode) && lettered && text.contains('\\');
        match (folds, ascii) {
            (false, false) => text.to_owned(),
            _ => format!("(?{}{}:{text})", if folds { "i" } else { "" }, if ascii { "-u" } else { "" }),
        }
    }

    fn meaning(&self, leaf: &Ast) -> Result<Hir, Error> {
        TranslatorBuilder::new()
            .utf8(self.text)
            .unicode(self.flags.has(Flag::Unicode))
            .case_insensitive(self.flags.has(Flag::CaseInsensitive))
            .multi_line(self.flags.has(Flag::MultiLine))
            .dot_matches_new_line(self.flags.has(Flag::DotMatchesNewLine))
            .crlf(self.flags.has(Flag::CRLF))
            .build()
            .translate(self.pattern, leaf)
            .map_err(|error| advice::for_meaning(self.pattern, &error))
    }
}
