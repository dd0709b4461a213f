//! Reads the corpus's patterns with look-around, and keeps those that can be expected to build.

use std::{fs, path::Path};

use crate::naive::{Dialect, Naive, tree::Node};

/// They come from engines that have possessive repeats.
pub const DIALECT: Dialect = Dialect { text: true, unicode: true, possessive: true, boolean: false };

/// Those that parse once look-arounds and atomic groups are plain groups, and have no group in a positive look-around.
pub fn patterns(folder: &Path) -> Vec<String> {
    let path = folder.join("look-around.jsonl");
    let lines = fs::read_to_string(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    let pattern = |line: &str| unescape(line.split_once(r#""pattern": ""#).expect("each line has a pattern").1);
    let is_fair = |naive: Naive| {
        let is_positive =
            |node: &Node| matches!(node, Node::Around { negative: false, body, .. } if has_group(&naive, *body));
        !naive.nodes.iter().any(is_positive)
    };
    lines.lines().filter_map(pattern).filter(|pattern| Naive::new(pattern, DIALECT).is_some_and(is_fair)).collect()
}

fn has_group(naive: &Naive, node: usize) -> bool {
    match &naive.nodes[node] {
        Node::Group(..) => true,
        Node::Sequence(parts) | Node::Choice(parts) => parts.iter().any(|&part| has_group(naive, part)),
        Node::Repeat { body, .. } | Node::Around { body, .. } | Node::Atomic(body) => has_group(naive, *body),
        _ => false,
    }
}

/// A JSON string, from after its first quote. `None` if it has half of a surrogate pair.
fn unescape(text: &str) -> Option<String> {
    let (mut units, mut chars) = (Vec::new(), text.chars());
    loop {
        match chars.next()? {
            '"' => return String::from_utf16(&units).ok(),
            '\\' => units.push(match chars.next()? {
                'u' => u16::from_str_radix(&String::from_iter(chars.by_ref().take(4)), 16).ok()?,
                c => "btn_fr".find(c).map_or(c as u16, |index| 8 + index as u16),
            }),
            c => units.extend(&*c.encode_utf16(&mut [0; 2])),
        }
    }
}
