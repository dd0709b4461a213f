//! The program of the point-set engine.

use pointed_format::memo::memo;
use pointed_format::points::{self as format, NO_SLOT};
use pointed_format::symbol::sides;

use crate::blueprint::Lettering;
use crate::expression::Expr;
use crate::program::Node;
use crate::settings::Optimize;

/// The tables that all programs over one alphabet share.
#[derive(Clone, Debug)]
pub struct SymbolTables {
    /// The members of each class.
    pub classes: Vec<u8>,
    /// The table of each assertion.
    pub looks: Vec<u8>,
    /// The sides of each symbol. Empty if there is no assertion.
    pub kinds: Vec<u8>,
}

impl SymbolTables {
    /// For the programs of `lettering`.
    pub fn new(lettering: &Lettering) -> Self {
        let Lettering { alphabet, looks, .. } = lettering;
        Self {
            classes: alphabet.symbols.iter().map(|set| set.to_bytes()).collect::<Vec<_>>().concat(),
            looks: looks.iter().flat_map(|look| look.0.to_le_bytes()).collect(),
            kinds: if looks.is_empty() {
                Vec::new()
            } else {
                alphabet.table(|_, letter| sides(letter.behind, letter.ahead))
            },
        }
    }
}

/// A program in the format of [`pointed_format::points`], with the sizes of its working memory.
#[derive(Clone, Debug)]
pub struct Points {
    /// The stored nodes.
    pub nodes: Vec<u8>,
    /// The long repeats.
    pub counts: Vec<u8>,
    /// The node where a match starts.
    pub start: u32,
    /// How many nodes there are, those of the long repeats included.
    pub len: usize,
    /// The most points at once.
    pub width: usize,
    /// The most forks that a broadcast must come back to.
    pub depth: usize,
    /// How many slots each point carries in one pass over a match.
    pub carried: usize,
    /// The engine keeps a word for each gate.
    gates: usize,
    /// The offsets that the memos of the keepers take.
    pub(crate) memos: usize,
}

impl Points {
    /// Encodes `rules`, which have so many groups.
    pub(crate) fn new(lettering: &Lettering, rules: &[Expr], groups: usize) -> Self {
        let program = lettering.thread_counted(rules);
        let (live, ends_freely) = (program.liveness(&lettering.alphabet), program.ends_freely());
        let mut nodes = vec![[0; 8]; program.nodes.len()].into_boxed_slice();
        let (mut depth, mut id) = (2, 0);
        while id < nodes.len() {
            let (kind, operand, next) = match program.nodes[id] {
                Node::End => (format::END, 0, 0),
                Node::Symbol { class, next } => (format::SYMBOL, class.0, next),
                Node::Fork { first, second } => {
                    depth += !matches!(program.nodes[first as usize], Node::Symbol { .. }) as usize;
                    (format::FORK, first, second)
                }
                Node::Look { look, next } => {
                    (format::LOOK, lettering.looks.iter().take_while(|&&other| other != look).count() as u32, next)
                }
                Node::Tag { slot, next } => (format::TAG, slot, next),
                Node::Gate { gate, next } => (format::GATE, 2 * gate.id + u32::from(gate.negative), next),
            };
            nodes[id] = format::Node::new(kind, ends_freely[id], live[id]).linked(operand, next).0.to_le_bytes();
            id += 1;
        }
        let (mut counts, mut len) = (Vec::new(), nodes.len() as u32);
        for count in &program.counts {
            let entry = count.symbol as usize + 2;
            nodes[entry] =
                format::Node::new(format::TAG, ends_freely[entry], live[entry]).linked(NO_SLOT, len).0.to_le_bytes();
            let mut record = format::Count::default();
            record[format::FIRST] = len.to_le_bytes();
            record[format::OPTIONAL] = (len + count.required).to_le_bytes();
            len += count.required + 2 * count.optional;
            record[format::PAST] = len.to_le_bytes();
            record[format::MODEL] = count.symbol.to_le_bytes();
            counts.extend_from_slice(record.as_flattened());
        }
        let width = program.width(&lettering.alphabet) + 1;
        let offsets = if lettering.options.optimize == Optimize::Size { 256 } else { 8192 };
        let carried = (offsets / (2 * width)).min(2 * (groups - 1)).clamp(1, 32);
        Self {
            nodes: nodes.as_flattened().to_vec(),
            counts,
            start: program.start,
            len: len as usize,
            width,
            depth,
            carried,
            gates: lettering.keepers.len(),
            memos: lettering.keepers.iter().map(|keeper| memo(keeper.runs())).sum(),
        }
    }

    /// How many nodes are stored.
    pub(crate) fn stored(&self) -> usize {
        self.nodes.len() / size_of::<format::Node>()
    }

    /// The 32-bit words that the engine needs.
    pub fn words(&self) -> usize {
        self.len.div_ceil(32) + 2 * self.depth + 2 * self.width + self.gates
    }

    /// The offsets that it needs for a search or, with `groups`, for those.
    pub fn offsets(&self, groups: bool) -> usize {
        self.memos + 2 * self.width * if groups { self.carried } else { 1 }
    }

    /// The most bytes of stack that it takes on a 64-bit target.
    pub fn stack(&self) -> usize {
        4 * self.words() + 8 * self.offsets(true)
    }
}
