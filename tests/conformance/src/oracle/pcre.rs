//! PCRE2's answers, where it reads a pattern and a haystack as `regex` would.

use pcre2::bytes::{Regex, RegexBuilder};
use regex_automata::util::look::Look;

use super::naive::{Groups, Naive, tree::Node};

/// The two engines have different Unicode tables, and differ on what a word character is. They agree on these.
const AGREED: &str = "é語💩\u{212A}";
/// PCRE2 has no operators or nesting in a class, and its `\v` is a class.
const OTHER_MEANING: [&str; 5] = ["[", "&&", "--", "~~", r"\v"];

/// With no shortcuts, PCRE2 is the nearest to Perl. It sees only as much text before a search as its longest
/// look-behind takes, which is too little for `(?<=\ba)`, so it is given a long one that never runs.
const PREAMBLE: &str = "(*NO_AUTO_POSSESS)(*NO_START_OPT)(*NO_DOTSTAR_ANCHOR)(?(DEFINE)(?<=.{300}))";

/// A pattern, compiled by PCRE2.
pub struct Pcre {
    regex: Regex,
    unicode: bool,
}

impl Pcre {
    /// `naive` was read from `pattern`. `None` if PCRE2 refuses it, or would read it in another way.
    pub fn new(pattern: &str, naive: &Naive, unicode: bool) -> Option<Self> {
        let (mut text, mut done) = (String::from(PREAMBLE), 0);
        if naive.nodes.iter().any(|node| matches!(node, Node::Intersection(_) | Node::Complement(_))) {
            return None;
        }
        for (span, node) in &naive.leaves {
            let own = &pattern[span.clone()];
            let spelling = match naive.nodes[*node] {
                Node::Look(Look::End) => r"\z",
                Node::Look(Look::StartLF) => r"(?<![^\n])",
                Node::Look(Look::Start | Look::EndLF) => own,
                Node::Look(_) => [r"\b", r"\B"].contains(&own).then_some(own)?,
                _ => {
                    let inner = own.strip_prefix('[').unwrap_or(own).replace(r"\[", "");
                    (!OTHER_MEANING.iter().any(|part| inner.contains(part))).then_some(own)?
                }
            };
            text = text + &pattern[done..span.start] + spelling;
            done = span.end;
        }
        let regex = RegexBuilder::new().ucp(unicode).build(&(text + &pattern[done..])).ok()?;
        Some(Self { regex, unicode })
    }

    /// Each match in turn, by `regex`'s rule for empty ones. `None` if the haystack has what the engines differ on,
    /// or if PCRE2 gives up.
    pub fn all(&self, haystack: &[u8]) -> Option<Vec<Groups>> {
        if self.unicode && !str::from_utf8(haystack).ok()?.chars().all(|c| c.is_ascii() || AGREED.contains(c)) {
            return None;
        }
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        let mut slots = self.regex.capture_locations();
        while at <= haystack.len()
            && let Some(found) = self.regex.captures_read_at(&mut slots, haystack, at).ok()?
        {
            if Some(found.end()) == last_end {
                let is_tail = |byte: &&u8| self.unicode && **byte & 0xC0 == 0x80;
                at += 1 + haystack.iter().skip(at + 1).take_while(is_tail).count();
            } else {
                (at, last_end) = (found.end(), Some(found.end()));
                all.push((0..slots.len()).map(|index| slots.get(index).map(|(start, end)| start..end)).collect());
            }
        }
        Some(all)
    }
}
