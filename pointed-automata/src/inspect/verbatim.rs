//! Reads patterns, and leaves them as they were written.

use super::thread::Threaded;
use super::{Characters, Refusal};
use crate::blueprint::Blueprint;
use crate::collections::ByteSet;
use crate::expression::{Expr, spell_in_bytes};
use crate::settings::{Options, limits};
use crate::symbol::{Class, ClassId, Classes, Look};
use crate::syntax::{Part, Reader, Shape, Source, Written};

/// The most parts, and the most nodes, with repeats written out. Groups and empty parts count, and
/// no branches are merged, so there is room for more than the macro's limit.
const MAX_PARTS: u64 = 4 * limits::SIZE;
const MAX_NODES: u64 = 16 * limits::SIZE;

/// A pattern and its tree.
pub struct Tree<'a> {
    /// The text, into which the spans of the tree point.
    pub source: Source<'a>,
    /// The tree.
    pub root: Part,
    /// Its program, if it is plain.
    pub(super) threaded: Option<Threaded>,
}

impl Tree<'_> {
    /// The pattern's symbols, with counted repeats written out.
    pub fn symbols(&self) -> usize {
        self.root.total(&|part| matches!(part.shape, Shape::Symbol(_)).into()) as usize
    }

    /// Whether it has a part that `regex` has not.
    pub fn is_extended(&self) -> bool {
        self.threaded.is_none()
    }
}

/// Patterns in which no branch is merged, factored or moved, over the same classes.
pub struct Verbatim<'a> {
    /// Each pattern.
    pub patterns: Vec<Tree<'a>>,
    /// Whether a move reads a byte and not a character. A pattern that names single bytes beyond
    /// ASCII can match a piece of a character, and so can a complement in bytes.
    pub bytewise: bool,
    /// The classes that the nodes name.
    pub(super) classes: Classes,
    /// The expression that reads each class of the trees.
    pub(super) spellings: Vec<Expr>,
    /// Whether a complement can match what no class admits.
    pub(super) has_complement: bool,
    /// The distinct assertions.
    pub(super) looks: Vec<Look>,
    options: Options,
    /// The classes that the trees name.
    written: Classes,
}

impl<'a> Verbatim<'a> {
    /// Refuses what the macro refuses, in the macro's words.
    pub fn new(sources: &[Source<'a>], options: Options) -> Result<Self, Refusal> {
        let mut reader = Reader::new(options);
        let (mut trees, mut looks, mut has_complement) = (Vec::new(), Vec::new(), false);
        for &source in sources {
            Blueprint::new(&[source], options).map_err(Refusal::Pattern)?;
            // The limits are for each pattern alone.
            reader.work = 0;
            let written = reader.read(source).map_err(Refusal::Pattern)?;
            written.root.visit(&mut |part| match part.shape {
                Shape::Look(look) if !looks.contains(&look) => looks.push(look),
                Shape::Complement(_) => has_complement = true,
                _ => {}
            });
            trees.push(written);
        }
        let written = reader.classes;
        let bytewise =
            (has_complement && !options.text) || written.all.iter().any(|class| class.bytes.meets(ByteSet::HIGH));
        let mut spellings: Vec<Expr> = (0..written.all.len() as u32).map(|id| Expr::Symbol(ClassId(id))).collect();
        let classes = match bytewise {
            true => spell_in_bytes(&mut spellings, &written).map_err(|_| Refusal::TooLarge)?,
            false => written.clone(),
        };
        let sizes: Vec<u64> = spellings.iter().map(Expr::size).collect();
        let nodes = |part: &Part| if let Shape::Symbol(class) = part.shape { sizes[class.0 as usize] } else { 1 };
        if trees.iter().any(|Written { root, .. }| root.total(&|_| 1) > MAX_PARTS || root.total(&nodes) > MAX_NODES) {
            return Err(Refusal::TooLarge);
        }
        let any = ClassId(classes.all.len() as u32);
        let tree = |(&source, Written { root, is_extended, .. })| {
            let threaded = (!is_extended).then(|| Threaded::new(&root, &spellings, any));
            Tree { source, root, threaded }
        };
        let patterns = sources.iter().zip(trees).map(tree).collect();
        Ok(Self { patterns, bytewise, classes, spellings, has_complement, looks, options, written })
    }

    /// The text and the members of each class that one move reads whole, if that text means the same
    /// with no flags around it.
    pub fn named_classes(&self) -> Vec<(&'a str, Characters)> {
        let (mut named, mut tried) = (Vec::new(), vec![false; self.written.all.len()]);
        let mut reader = Reader::new(self.options);
        for &Tree { source, ref root, .. } in &self.patterns {
            root.visit(&mut |part| {
                let Shape::Symbol(id) = part.shape else { return };
                let (class, text) = (self.written.get(id), &source.text[part.span.clone()]);
                if core::mem::replace(&mut tried[id.0 as usize], true) || !self.deserves_name(class, text) {
                    return;
                }
                let alone = reader.read(Source { text, ..source }).map(|written| written.root.shape);
                if matches!(alone, Ok(Shape::Symbol(alone)) if reader.classes.get(alone) == class) {
                    named.push((text, Characters::new(class.chars().iter().map(|range| (range.start(), range.end())))));
                }
            });
        }
        named
    }

    fn deserves_name(&self, class: &Class, text: &str) -> bool {
        text != "." && !class.is_literal() && (!self.bytewise || class.wide.is_empty())
    }
}

impl Part {
    fn visit(&self, f: &mut dyn FnMut(&Part)) {
        f(self);
        self.parts().iter().for_each(|part| part.visit(f));
    }

    /// The sum of a weight over this part and all inside it, with repeats written out.
    pub(super) fn total(&self, weight: &dyn Fn(&Part) -> u64) -> u64 {
        let copies = if let Shape::Repeat(_, count) = self.shape { count.copies() } else { 1 };
        let inside = self.parts().iter().map(|part| part.total(weight)).fold(0, u64::saturating_add);
        inside.saturating_mul(copies.into()).saturating_add(weight(self))
    }
}
