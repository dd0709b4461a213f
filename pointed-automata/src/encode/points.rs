//! The program of the point-set engine.

use crate::blueprint::Blueprint;
use crate::program::Node;
use crate::settings::Optimize;

/// A program for the point-set engine, with the sizes of its working memory.
#[derive(Clone, Debug)]
pub struct Points {
    /// Eight bytes for each node: its kind (plus 128 if a point there ends whatever follows), its
    /// liveness, and two numbers of three bytes.
    pub nodes: Vec<u8>,
    /// 32 bytes for each class.
    pub classes: Vec<u8>,
    /// Eight bytes for each assertion.
    pub looks: Vec<u8>,
    /// For each symbol, `behind << 4 | ahead`. Empty if there is no assertion.
    pub kinds: Vec<u8>,
    /// The most points at once.
    pub width: usize,
    /// The most forks that a broadcast must come back to.
    pub depth: usize,
    /// The 32-bit words that the engine needs.
    pub words: usize,
    /// How many slots each point carries in one pass over a match.
    pub carried: usize,
}

impl Points {
    /// Encodes the program of a blueprint that has so many groups.
    pub fn new(blueprint: &Blueprint, groups: usize) -> Self {
        let Blueprint { program, alphabet, .. } = blueprint;
        let (live, ends_freely) = (program.liveness(alphabet), program.ends_freely());
        let mut looks = Vec::new();
        let mut nodes = Vec::with_capacity(8 * program.nodes.len());
        let mut depth = 2;
        for (id, &node) in program.nodes.iter().enumerate() {
            let (kind, a, b) = match node {
                Node::End => (0, 0, 0),
                Node::Symbol { class, next } => (1, class.0, next),
                Node::Fork { first, second } => {
                    depth += usize::from(!matches!(program.nodes[first as usize], Node::Symbol { .. }));
                    (2, first, second)
                }
                Node::Look { look, next } => {
                    if !looks.contains(&look) {
                        looks.push(look);
                    }
                    (3, looks.iter().take_while(|&&other| other != look).count() as u32, next)
                }
                Node::Tag { slot, next } => (4, slot, next),
            };
            let head = kind | u64::from(ends_freely[id]) << 7 | u64::from(live[id]) << 8;
            nodes.extend_from_slice(&(head | u64::from(a) << 16 | u64::from(b) << 40).to_le_bytes());
        }
        let width = program.width(alphabet) + 1;
        let offsets = if blueprint.options.optimize == Optimize::Size { 256 } else { 8192 };
        Self {
            nodes,
            classes: alphabet.symbols.iter().map(|set| set.to_bytes()).collect::<Vec<_>>().concat(),
            kinds: if looks.is_empty() {
                Vec::new()
            } else {
                alphabet.table(|_, letter| (letter.behind as u8) << 4 | letter.ahead as u8)
            },
            looks: looks.iter().flat_map(|look| look.0.to_le_bytes()).collect(),
            width,
            depth,
            words: program.nodes.len().div_ceil(32) + 2 * depth + 2 * width,
            carried: (offsets / (2 * width)).min(2 * (groups - 1)).clamp(1, 32),
        }
    }
}
