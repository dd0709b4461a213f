//! The frontier of rules that are searched for one by one: the first of theirs.

use super::context::shorten;
use super::watch::{Frontier, Watch};
use super::watcher::Order;
use crate::dfa::Absent;
use crate::rules::{Set, has};
use crate::text::Unit;

/// The rules of a set.
pub struct EachRule<'a> {
    /// The set.
    pub set: &'a Set,
    /// If the question is only which rules match, a bit for each that has.
    pub done: Option<&'a [u32]>,
    /// Whether a lexer passes over a whole character where there is no token.
    pub by_chars: bool,
}

impl EachRule<'_> {
    fn order(&self) -> Order {
        if self.done.is_some() { Order::Earliest } else { Order::Any }
    }
}

impl Frontier for EachRule<'_> {
    fn settled(&self, _: &[u8], from: usize) -> usize {
        from
    }

    fn find(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool {
        for (number, rule) in self.set.rules().filter(|(number, _)| !has(self.done.unwrap_or_default(), *number)) {
            let start: usize = watch.start;
            rule.with(|search| search.watcher(&Absent, self.order()).find(window, from, watch, places));
            if watch.start < start {
                watch.rule = number;
            }
        }
        watch.start > from
    }

    /// A watch is for one rule.
    fn widen(&self, _: &[u8], _: usize, _: &mut Watch, _: &mut [u32]) -> bool {
        false
    }

    fn follow(&self, window: &[u8], watch: &mut Watch, places: &mut [u32]) -> bool {
        let rule = self.set.rule(watch.rule);
        rule.is_some_and(|rule| rule.with(|search| search.watcher(&Absent, self.order()).follow(window, watch, places)))
    }

    fn shorten(&self, text: &mut [u8]) -> (usize, usize) {
        shorten(&|visit| self.set.volumes.iter().for_each(|volume| visit(volume.alphabet, volume.keepers)), text)
    }

    fn reads_chars(&self) -> bool {
        self.by_chars || self.set.volumes.iter().any(|volume| volume.alphabet.unit != Unit::Bytes)
    }
}
