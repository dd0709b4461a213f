//! What each prefix of a haystack can still become: a stream's status, and `check`'s offset.

use super::{continuations::Continuations, nfa::Nfa};
use crate::{Answer, Flavour, Value};

pub struct Prefixes<'a> {
    nfa: &'a Nfa,
    surely: Continuations,
    possibly: Continuations,
    flavour: Flavour,
    has_characters: bool,
}

/// What is known of one prefix. Only Unicode word boundaries set the last two apart.
struct Outlook {
    matches: bool,
    surely_viable: bool,
    possibly_viable: bool,
}

impl<'a> Prefixes<'a> {
    pub fn new(nfa: &'a Nfa, pattern: &str, flavour: Flavour) -> Self {
        Self {
            nfa,
            surely: Continuations::new(&nfa.graph, false),
            possibly: Continuations::new(&nfa.graph, true),
            flavour,
            has_characters: has_characters(pattern, flavour),
        }
    }

    /// The status after each prefix, the empty one first.
    pub fn statuses(&self, haystack: &[u8]) -> Vec<Value> {
        let outlooks = self.outlooks(haystack).into_iter().enumerate();
        let status = |(end, outlook): (usize, Outlook)| {
            if outlook.matches {
                Value::Match
            } else if outlook.surely_viable {
                Value::Partial
            } else if outlook.possibly_viable || self.unfinished(&haystack[..end]) > 0 {
                Value::AnyOf(vec![Value::Partial, Value::Dead])
            } else {
                Value::Dead
            }
        };
        outlooks.map(status).collect()
    }

    /// The offset of the first character that no continuation can mend; nothing for a full match.
    pub fn mismatch(&self, haystack: &[u8]) -> Answer {
        let outlooks = self.outlooks(haystack);
        if outlooks[haystack.len()].matches {
            return Answer::default();
        }
        let fatal_byte = |viable: fn(&Outlook) -> bool| {
            let fatal = outlooks[1..].iter().position(|outlook| !viable(outlook));
            fatal.unwrap_or(haystack.len())
        };
        let character_start = |at: usize| at - self.unfinished(&haystack[..at]);
        let earliest = character_start(fatal_byte(|outlook| outlook.surely_viable));
        let latest = fatal_byte(|outlook| outlook.possibly_viable);
        // In bytes, a character and a byte of it are both fair things to point at.
        let offsets = (earliest..=latest).filter(|&at| self.flavour != Flavour::Text || character_start(at) == at);
        Answer(vec![Value::AnyOf(offsets.map(Value::Number).collect())])
    }

    fn outlooks(&self, haystack: &[u8]) -> Vec<Outlook> {
        let steps = self.nfa.run(haystack, 0, true);
        let has_unicode_boundary = self.nfa.graph.look_set_any().contains_word_unicode();
        let mut outlooks = Vec::new();
        // Backwards, since a prefix of a viable prefix is viable.
        let mut surely_viable = false;
        for end in (0..=haystack.len()).rev() {
            let prefix = &haystack[..end];
            let states = steps.get(end).map_or(&[][..], |step| &step.arrivals);
            // Then a boundary before the last character hangs on bytes that have not come yet, and
            // `states` holds only for those that this haystack has.
            let undecided = has_unicode_boundary && self.unfinished(prefix) > 0;
            let matches = if undecided {
                self.nfa.ends_from(prefix, 0).last() == Some(&end)
            } else {
                self.nfa.accepts_at_end(states, prefix)
            };
            surely_viable |= matches || (!undecided && self.surely.exist(states, prefix));
            outlooks.push(Outlook {
                matches,
                surely_viable,
                possibly_viable: surely_viable || undecided || self.possibly.exist(states, prefix),
            });
        }
        outlooks.reverse();
        outlooks
    }

    /// How many bytes at the end belong to a character whose last byte is still to come.
    fn unfinished(&self, prefix: &[u8]) -> usize {
        let continuations = prefix.iter().rev().take_while(|byte| *byte & 0xC0 == 0x80).count();
        let width = match prefix[..prefix.len() - continuations].last() {
            Some(0xC2..=0xDF) => 2,
            Some(0xE0..=0xEF) => 3,
            Some(0xF0..=0xF4) => 4,
            _ => 0,
        };
        if self.has_characters && continuations + 1 < width { continuations + 1 } else { 0 }
    }
}

/// A byte string that never turns Unicode on reads bytes, and has no wider character to wait for.
pub(super) fn has_characters(pattern: &str, flavour: Flavour) -> bool {
    flavour != Flavour::ByteString || pattern.contains("(?u")
}
