//! What a leaf of the syntax tree means: a class or an assertion.
//!
//! `regex-syntax` decides that. But unoptimised it takes 50 ms to fold the case of a large class,
//! and quadratic time for a long one. So in Unicode mode it is asked only about the items of a class,
//! which are folded and united here, and every answer is remembered for the whole crate.

use std::cell::RefCell;

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, ClassUnicodeKind, ClassUnicodeOpKind, Flag,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

use super::{Error, advice, range};
use crate::collections::{ByteSet, Interner};
use crate::settings::limits;
use crate::symbol::{Class, Look};

/// An editor keeps the macro loaded for days, so the leaves that it remembers are bounded.
const REMEMBERED: usize = 2048;
/// The work that folding one character stands for, in ranges.
const FOLD_WORK: usize = 3;

thread_local! {
    /// The meaning of each leaf, by the number of its key.
    static LEAVES: RefCell<(Interner, Vec<Option<Leaf>>)> = RefCell::new((Interner::new(), Vec::new()));
    /// Every character that has another case.
    static CASED: ClassUnicode = match regex_syntax::parse(r"[\p{Cased}\p{CWCM}]").map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => class,
        _ => ClassUnicode::empty(),
    };
}

/// One bit for each [`Flag`].
#[derive(Clone, Copy)]
pub(super) struct Flags(pub(super) u8);

impl Flags {
    pub(super) fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 == 1
    }

    pub(super) fn with(self, flag: Flag, on: bool) -> Self {
        Self(self.0 & !(1 << flag as u8) | u8::from(on) << flag as u8)
    }
}

#[derive(Clone)]
pub(super) enum Meaning {
    Class(Class),
    Look(Look),
}

#[derive(Clone)]
pub(super) struct Leaf {
    pub(super) meaning: Meaning,
    /// The ranges of a Unicode class.
    pub(super) ranges: usize,
    /// The ranges that were handled to find the meaning, as if nothing had been remembered.
    pub(super) work: usize,
}

/// What the meaning of a leaf depends on, besides its own text.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) pattern: &'a str,
    pub(super) flags: Flags,
    /// Whether haystacks are valid UTF-8.
    pub(super) text: bool,
}

impl Context<'_> {
    /// Two leaves with the same key mean the same.
    pub(super) fn key(self, leaf: &Ast) -> Vec<u8> {
        [&[self.flags.0, self.text.into()], self.pattern[range(leaf.span())].as_bytes()].concat()
    }

    pub(super) fn leaf(self, ast: &Ast) -> Result<Leaf, Error> {
        let key = self.key(ast);
        let remembered = |store: Option<Leaf>| {
            LEAVES.with_borrow_mut(|(keys, leaves)| {
                if leaves.len() == REMEMBERED {
                    (*keys, *leaves) = (Interner::new(), Vec::new());
                }
                let id = keys.intern_bytes(&key);
                leaves.resize(keys.len(), None);
                leaves[id] = leaves[id].take().or(store);
                leaves[id].clone()
            })
        };
        if let Some(leaf) = remembered(None) {
            return Ok(leaf);
        }
        let leaf = self.work_out(ast)?;
        remembered(Some(leaf.clone()));
        Ok(leaf)
    }

    fn work_out(self, ast: &Ast) -> Result<Leaf, Error> {
        let mut work = 0;
        let chars = match ast {
            Ast::ClassBracketed(class) if self.flags.has(Flag::Unicode) => self.bracketed(class, &mut work)?,
            Ast::ClassUnicode(class) if self.flags.has(Flag::CaseInsensitive) => {
                let exact = Self { flags: self.flags.with(Flag::CaseInsensitive, false), ..self };
                // A class is folded before it is negated.
                let positive = negated(exact.item(ast, &mut work)?, class.is_negated());
                negated(self.folded(positive, &mut work), class.is_negated())
            }
            _ => match self.ask(ast)? {
                HirKind::Class(hir::Class::Unicode(class)) => class,
                other => return Ok(Leaf { meaning: small(other), ranges: 0, work: 1 }),
            },
        };
        let ranges = chars.ranges().len();
        Ok(Leaf { meaning: Meaning::Class(Class::of_chars(&chars)), ranges, work: work + ranges })
    }

    fn ask(self, leaf: &Ast) -> Result<HirKind, Error> {
        // Before 0.8.10, `regex-syntax` reads `!=` as `=`.
        if let Ast::ClassUnicode(class) = leaf
            && let ClassUnicodeKind::NamedValue { op: ClassUnicodeOpKind::NotEqual, name, value } = &class.kind
        {
            let kind = ClassUnicodeKind::NamedValue {
                op: ClassUnicodeOpKind::Equal,
                name: name.clone(),
                value: value.clone(),
            };
            return self.ask(&Ast::class_unicode(ast::ClassUnicode {
                span: class.span,
                negated: !class.negated,
                kind,
            }));
        }
        TranslatorBuilder::new()
            .utf8(self.text)
            .unicode(self.flags.has(Flag::Unicode))
            .case_insensitive(self.flags.has(Flag::CaseInsensitive))
            .multi_line(self.flags.has(Flag::MultiLine))
            .dot_matches_new_line(self.flags.has(Flag::DotMatchesNewLine))
            .crlf(self.flags.has(Flag::CRLF))
            .build()
            .translate(self.pattern, leaf)
            .map(hir::Hir::into_kind)
            .map_err(|error| advice::for_meaning(self.pattern, &error))
    }

    /// A named class.
    fn item(self, ast: &Ast, work: &mut usize) -> Result<ClassUnicode, Error> {
        let leaf = self.leaf(ast)?;
        *work += leaf.work;
        Ok(if let Meaning::Class(class) = leaf.meaning { class.chars() } else { ClassUnicode::empty() })
    }

    fn bracketed(self, class: &ast::ClassBracketed, work: &mut usize) -> Result<ClassUnicode, Error> {
        Ok(negated(self.set(&class.kind, work)?, class.negated))
    }

    fn set(self, set: &ClassSet, work: &mut usize) -> Result<ClassUnicode, Error> {
        let (mut plain, mut all) = (Vec::new(), Vec::new());
        match set {
            ClassSet::Item(item) => self.gather(item, &mut plain, &mut all, work)?,
            ClassSet::BinaryOp(operation) => {
                let (mut left, right) = (self.set(&operation.lhs, work)?, self.set(&operation.rhs, work)?);
                *work += 4 * (left.ranges().len() + right.ranges().len());
                match operation.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersect(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
                }
                return Ok(left);
            }
        }
        all.extend_from_slice(self.folded(ClassUnicode::new(plain), work).ranges());
        *work += all.len();
        Ok(ClassUnicode::new(all))
    }

    /// Sorts the ranges of an item into those that are still to be folded, and the others.
    fn gather(
        self,
        item: &ClassSetItem,
        plain: &mut Vec<ClassUnicodeRange>,
        folded: &mut Vec<ClassUnicodeRange>,
        work: &mut usize,
    ) -> Result<(), Error> {
        if *work > limits::CLASS_WORK {
            return Err(advice::too_many_classes(self.pattern, range(item.span())));
        }
        let mut named = |class: ClassUnicode| folded.extend_from_slice(class.ranges());
        match item {
            ClassSetItem::Empty(_) => {}
            ClassSetItem::Literal(literal) => plain.push(ClassUnicodeRange::new(literal.c, literal.c)),
            ClassSetItem::Range(range) => plain.push(ClassUnicodeRange::new(range.start.c, range.end.c)),
            ClassSetItem::Unicode(class) => named(self.item(&Ast::class_unicode(class.clone()), work)?),
            ClassSetItem::Perl(class) => named(self.item(&Ast::class_perl(class.clone()), work)?),
            ClassSetItem::Bracketed(class) => named(self.bracketed(class, work)?),
            ClassSetItem::Ascii(class) => {
                let kind = ClassSet::Item(ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..class.clone() }));
                let alone =
                    Ast::class_bracketed(ast::ClassBracketed { span: class.span, negated: class.negated, kind });
                if let HirKind::Class(hir::Class::Unicode(class)) = self.ask(&alone)? {
                    named(class);
                }
            }
            ClassSetItem::Union(union) => {
                for item in &union.items {
                    self.gather(item, plain, folded, work)?;
                }
            }
        }
        Ok(())
    }

    fn folded(self, mut class: ClassUnicode, work: &mut usize) -> ClassUnicode {
        if self.flags.has(Flag::CaseInsensitive) && !class.ranges().is_empty() {
            let mut cased = class.clone();
            CASED.with(|all| cased.intersect(all));
            *work += class.ranges().len() + FOLD_WORK * cased.iter().map(ClassUnicodeRange::len).sum::<usize>();
            cased.case_fold_simple();
            class.union(&cased);
        }
        class
    }
}

fn negated(mut class: ClassUnicode, negate: bool) -> ClassUnicode {
    if negate {
        class.negate();
    }
    class
}

/// The meaning of a leaf that is no Unicode class.
fn small(kind: HirKind) -> Meaning {
    Meaning::Class(match kind {
        HirKind::Look(look) => return Meaning::Look(Look::new(look)),
        HirKind::Class(hir::Class::Bytes(class)) => Class::of_bytes(
            class.iter().fold(ByteSet::EMPTY, |all, range| all | ByteSet::range(range.start(), range.end())),
        ),
        HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(&bytes).ok().and_then(|text| text.chars().next())
        {
            Some(c) => Class::of_chars(&ClassUnicode::new([ClassUnicodeRange::new(c, c)])),
            None => Class::of_bytes(ByteSet::of(bytes[0])),
        },
        _ => Class::of_bytes(ByteSet::EMPTY),
    })
}

#[cfg(test)]
mod tests {
    use super::CASED;

    #[test]
    fn folding_leaves_the_other_characters_alone() {
        let mut others = CASED.with(Clone::clone);
        others.negate();
        let mut folded = regex_syntax::hir::ClassUnicode::new(others.iter().copied());
        folded.case_fold_simple();
        assert!(folded == others);
    }
}
