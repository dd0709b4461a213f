//! The leftmost-first search for a pattern, or for any rule of an enum, and the choice of its strategy.

use pointed_format::machine::NARROW_STATES;
use pointed_format::strategy::{Dfas, Strategy};

use crate::alphabet::Unit;
use crate::blueprint::Blueprint;
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::Points;
use crate::plan::Plan;
use crate::settings::Optimize;

/// An unanchored DFA with so many times the states of the anchored one is mostly states for several matches under way at once.
/// Behind a prefilter those are seldom reached, and in real programs they took a tenth of all our bytes.
const BLOWN_UP: usize = 6;

/// The machines that find a leftmost-first match.
#[derive(Clone, Debug, Default)]
pub struct Finders {
    /// Finds the end of the match that starts at a given offset.
    pub anchored: Option<Dfa>,
    /// Finds the end of the leftmost match.
    pub unanchored: Option<Dfa>,
    /// Finds the start of a match from its end.
    pub reverse: Option<Dfa>,
}

impl Finders {
    pub(super) fn new(blueprint: &Blueprint, worth: Worth, plan: &Plan) -> Self {
        let Blueprint { program, facts, .. } = blueprint;
        let anchored = blueprint.machine_for(program, Role::Anchored, blueprint.options, worth);
        if facts.from_start {
            return Self { anchored, unanchored: None, reverse: None };
        }
        let forwards = |worth| blueprint.machine_for(program, Role::Unanchored, blueprint.options, worth);
        let mut unanchored: Option<Dfa> =
            (anchored.is_some() || worth == Worth::Any).then(|| forwards(worth)).flatten();
        if let (Some(small), Some(large), Worth::Any) = (&anchored, &unanchored, worth)
            && small.is_explored()
            && large.states() > NARROW_STATES.max(BLOWN_UP * small.states())
            && plan.skips_most()
            && blueprint.options.max_states.is_none()
        {
            unanchored = forwards(Worth::Nearest);
        }
        // A pattern that is tied to the end needs its reverse machine so as not to read a long haystack.
        let backwards = |worth| {
            blueprint.machine_for(&blueprint.thread(&blueprint.rules, true), Role::Longest, blueprint.options, worth)
        };
        let reverse =
            if facts.to_end { backwards(Worth::Complete) } else { unanchored.as_ref().and_then(|_| backwards(worth)) };
        Self { anchored, unanchored: unanchored.filter(|_| reverse.is_some() || worth == Worth::Any), reverse }
    }
}

/// What stands in for a machine that is missing or gives up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fallback {
    /// Nothing, since every machine is complete.
    Complete,
    /// The point-set engine.
    ToPoints,
    /// The backtracker, and then the point-set engine.
    ToBacktracker,
}

/// All that one search is made of.
#[derive(Clone, Copy, Debug)]
pub struct Search<'a> {
    /// The expressions and their alphabet.
    pub blueprint: &'a Blueprint,
    /// The machines.
    pub finders: &'a Finders,
    /// The shortcuts.
    pub plan: &'a Plan,
    /// The program of the point-set engine, if anything needs it.
    pub points: Option<&'a Points>,
    /// Whether a call has another machine, which is not complete.
    pub(super) other_gives_up: bool,
}

impl Search<'_> {
    /// Whether it has shortcuts, and its machines are tables.
    pub fn is_for_speed(&self) -> bool {
        self.blueprint.options.optimize == Optimize::Speed
    }

    /// Whether it is worth a trie of characters of its own.
    pub fn wants_trie(&self) -> bool {
        let is_small: bool = matches!(&self.blueprint.alphabet.unit, Unit::Chars(wide) if wide.has_small_trie());
        self.is_for_speed() && (!self.plan.is_rare || is_small)
    }

    /// How it finds the leftmost match.
    pub fn strategy(&self) -> Strategy {
        let facts = self.blueprint.facts;
        // Reading backwards cannot tell which rule is preferred.
        let to_end = facts.to_end && self.blueprint.rules.len() == 1;
        match (facts.from_start, to_end && self.finders.reverse.as_ref().is_some_and(|dfa| dfa.complete)) {
            (true, _) if to_end => Strategy::Whole,
            (true, _) => Strategy::Anchored,
            (_, true) if self.plan.forwards => Strategy::ReverseAnchoredIfLong,
            (_, true) => Strategy::ReverseAnchored,
            _ if self.is_for_speed() => Strategy::Candidates,
            _ => Strategy::Unanchored,
        }
    }

    /// Whether each machine that it needs passes a test.
    fn all(&self, test: fn(&Dfa) -> bool) -> bool {
        let Finders { anchored, unanchored, reverse } = self.finders;
        [anchored, unanchored, reverse][..if self.blueprint.facts.from_start { 1 } else { 3 }]
            .iter()
            .all(|dfa| dfa.as_ref().is_some_and(test))
    }

    /// Which of its machines have all their states.
    pub fn dfas(&self) -> Dfas {
        match &self.finders.anchored {
            _ if self.all(Dfa::is_explored) => Dfas::All,
            Some(dfa) if dfa.is_explored() => Dfas::Anchored,
            Some(_) => Dfas::Partial,
            None => Dfas::None,
        }
    }

    /// What stands in for its machines.
    pub fn fallback(&self) -> Fallback {
        match self.plan.backtrack {
            _ if self.all(|dfa| dfa.complete) && !self.other_gives_up => Fallback::Complete,
            Ok(_) => Fallback::ToBacktracker,
            Err(_) => Fallback::ToPoints,
        }
    }
}
