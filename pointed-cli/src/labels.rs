//! Short names for sets of letters: `\w` or `[\w--a]`, and not 700 ranges.

use std::collections::HashMap;

use pointed_automata::inspect::{Characters, Effort, Refusal, Sample, Verbatim};

use crate::escape;

/// A set with more ranges than this is cut short.
const MAX_RANGES: usize = 8;
/// The steps that one range of a set stands for.
const RANGE_WORK: usize = 16;

pub struct Labels<'a> {
    letters: &'a [Sample],
    bytewise: bool,
    named: Vec<(String, Characters)>,
    known: HashMap<Vec<usize>, String>,
}

impl<'a> Labels<'a> {
    pub fn new(verbatim: &Verbatim<'_>, letters: &'a [Sample]) -> Self {
        let named = verbatim.named_classes().into_iter().map(|(text, members)| (escape::leaf(text).into(), members));
        Self { letters, bytewise: verbatim.bytewise, named: named.collect(), known: HashMap::new() }
    }

    pub fn label(&mut self, letters: Vec<usize>, effort: &mut Effort) -> Result<&str, Refusal> {
        if !self.known.contains_key(&letters) {
            let members = Characters::new(letters.iter().flat_map(|&letter| &self.letters[letter].ranges).copied());
            let ranges = self.named.iter().map(|(_, class)| 1 + class.ranges().len() + members.ranges().len());
            effort.spend(RANGE_WORK * (members.ranges().len() + ranges.sum::<usize>()))?;
            self.known.insert(letters.clone(), self.shortest(&members));
        }
        Ok(&self.known[&letters])
    }

    fn shortest(&self, members: &Characters) -> String {
        if let [(only, last)] = members.ranges().take(2).collect::<Vec<_>>()[..]
            && only == last
        {
            return if only == ' ' { "[ ]".into() } else { self.member(only, r"\[.") };
        }
        let all = Characters::new([('\0', if self.bytewise { '\u{FF}' } else { char::MAX })]);
        let mut names = vec![format!("[{}]", self.list(members))];
        let others = all.without(members);
        names.push(match self.list(&others).as_str() {
            "" => "any".into(),
            others => format!("[^{others}]"),
        });
        for (name, class) in &self.named {
            if class == members {
                return name.clone();
            }
            for (sign, listed) in [("", members), ("^", &others)] {
                let (extra, missing) = (self.list(&listed.without(class)), self.list(&class.without(listed)));
                let minus = if missing.is_empty() { "" } else { "--" };
                names.push(format!("[{sign}{name}{extra}{minus}{missing}]"));
            }
        }
        let exact = names.iter().filter(|name| !name.contains('…')).min_by_key(|name| name.chars().count());
        exact.unwrap_or(&names[0]).clone()
    }

    /// The inside of a bracketed class.
    fn list(&self, members: &Characters) -> String {
        let mut list = String::new();
        for (first, last) in members.ranges().take(MAX_RANGES) {
            list += &self.member(first, r"\[]^-");
            list += if last as u32 - first as u32 > 1 { "-" } else { "" };
            list.extend((last > first).then(|| self.member(last, r"\[]^-")));
        }
        list + if members.ranges().len() > MAX_RANGES { "…" } else { "" }
    }

    fn member(&self, c: char, special: &str) -> String {
        match c {
            _ if self.bytewise && !c.is_ascii() => escape::byte(c as u8),
            _ if special.contains(c) => format!("\\{c}"),
            _ => escape::character(c),
        }
    }
}
