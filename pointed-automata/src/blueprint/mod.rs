//! Expressions over an alphabet, and their program: what every machine is built from.

mod draft;
mod facts;
mod gates;
mod labels;
mod lettering;

use core::cell::Cell;
use core::ops::Range;

pub(crate) use draft::Draft;
pub use facts::Facts;
pub use lettering::Lettering;

use crate::dfa::{Allowance, Budget, Dfa, Quest, Role, Worth, explore, explore_waiting};
use crate::expression::Expr;
use crate::program::Program;
use crate::settings::{Options, limits};
use crate::syntax::{Error, Source, advice};

/// One pattern or several rules, ready to be explored.
#[derive(Debug)]
pub struct Blueprint {
    lettering: Lettering,
    /// The threaded form of all rules.
    pub program: Program,
    /// What a search can rely on.
    pub facts: Facts,
    /// The steps that exploring has taken, for all machines together.
    work: Cell<usize>,
    /// How many groups the first rule has.
    pub groups: usize,
}

impl core::ops::Deref for Blueprint {
    type Target = Lettering;

    fn deref(&self) -> &Lettering {
        &self.lettering
    }
}

impl Blueprint {
    /// Parses `sources` as rules over one alphabet.
    pub fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        Self::of(&Draft::new(sources, options)?)
    }

    pub(crate) fn of(draft: &Draft) -> Result<Self, Error> {
        Self::of_rules(draft, 0..draft.rules.len())
    }

    /// For the rules with these numbers.
    pub(crate) fn of_rules(draft: &Draft, numbers: Range<usize>) -> Result<Self, Error> {
        let (first, lettering) = (numbers.start, Lettering::new(draft, numbers, true)?);
        let rules = &lettering.rules;
        let mut size = 0;
        if let Some(rule) = rules.iter().position(|rule| {
            size += rule.size();
            size > limits::SIZE
        }) {
            return Err(draft.blame(first + rule, &advice::too_large));
        }
        let program = lettering.thread(rules, false);
        if program.nodes.len() > limits::WIDTH && program.width(&lettering.alphabet) > limits::WIDTH + 1 {
            let rule = (0..rules.len()).max_by_key(|&rule| rules[rule].size()).unwrap_or(0);
            return Err(draft.blame(first + rule, &advice::too_wide));
        }
        Ok(Self {
            facts: lettering.facts(rules),
            program,
            lettering,
            work: Cell::new(0),
            groups: draft.rules[first].groups.len(),
        })
    }

    /// The minimal machine for a role, within the options' budget.
    pub fn machine(&self, role: Role) -> Option<Dfa> {
        self.machine_for(&self.program, role, self.options, Worth::Any)
    }

    pub(crate) fn machine_for(&self, program: &Program, role: Role, options: Options, worth: Worth) -> Option<Dfa> {
        let slots = if role == Role::Tagged { 2 * self.groups } else { 0 };
        let budget = Budget::new(options, role, program.nodes.len(), program.backwards)
            .worth(worth, self.alphabet.letters.len())
            .after(self.work.get())?;
        explore(program, (&self.alphabet, &self.keepers), role, slots, budget, &self.work)
    }

    /// A machine whose points wait for look-arounds, as [`explore_waiting`] gives it.
    pub(crate) fn waiting_machine(&self, rule: &Expr, quest: Quest) -> Option<(Dfa, bool)> {
        let role = if quest == Quest::Full { Role::Full } else { Role::Scan };
        let (program, allowance) =
            (self.thread(core::slice::from_ref(rule), false), Allowance::for_streams(self.options, role, &self.work));
        explore_waiting(&program, (&self.alphabet, &self.keepers), quest, allowance)
    }
}
