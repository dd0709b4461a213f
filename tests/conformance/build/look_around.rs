//! Reads the corpus's patterns with look-around, and keeps those that can be expected to build.

use std::path::Path;

use crate::corpus::jsonl;
use crate::naive::{Dialect, Naive, tree::Node};

/// They come from engines that have possessive repeats.
pub const DIALECT: Dialect = Dialect { text: true, unicode: true, possessive: true, boolean: false };

/// Those that parse once look-arounds and atomic groups are plain groups, and have no group in a positive look-around.
pub fn patterns(folder: &Path) -> Vec<String> {
    let patterns = jsonl::rows(folder, "look-around.jsonl", ["pattern"]).into_iter().map(|(_, [pattern])| pattern);
    let is_fair = |naive: Naive| {
        let is_positive =
            |node: &Node| matches!(node, Node::Around { negative: false, body, .. } if has_group(&naive, *body));
        !naive.nodes.iter().any(is_positive)
    };
    patterns.filter(|pattern| Naive::new(pattern, DIALECT).is_some_and(is_fair)).collect()
}

fn has_group(naive: &Naive, node: usize) -> bool {
    match &naive.nodes[node] {
        Node::Group(..) => true,
        Node::Sequence(parts) | Node::Choice(parts) => parts.iter().any(|&part| has_group(naive, part)),
        Node::Repeat { body, .. } | Node::Around { body, .. } | Node::Atomic(body) => has_group(naive, *body),
        _ => false,
    }
}
