//! The machine that answers for a gate, and what one letter on each side already tells.

use core::cell::Cell;

use super::{Allowance, Dfa, Ledger, Quest, explore_waiting};
use crate::alphabet::{Alphabet, Unit};
use crate::collections::{ByteSet, Interner};
use crate::expression::Around;
use crate::program::{Program, Threading};

/// The most entries of a keeper's table.
const MAX_ENTRIES: usize = 0xF000;
/// Where a look-behind can be read backwards, a machine that reads forwards is worth only so many steps.
const BRIEF_WORK: usize = 1_000_000;

/// Decides whether the body of a look-around matches at an offset.
#[derive(Debug)]
pub struct Keeper {
    /// Whether it is a look-behind.
    pub behind: bool,
    /// Reads up to the offset, then its last column, the *mark*, and then goes on until it dies. The answer is
    /// whether it gives an output.
    pub(crate) forwards: Option<Dfa>,
    /// For a look-behind with a greatest length and no gate inside: reads backwards from the offset.
    pub(crate) backwards: Option<Dfa>,
    /// How many symbols before the offset `forwards` must start. `None` is the start of the input.
    pub(crate) lead: Option<u32>,
    /// Whether there is no bound on how far past the offset it reads.
    pub(crate) reads_far: bool,
    /// Whether a rule has the gate, and not only another look-around.
    pub(crate) is_asked: bool,
    /// The distinct rows of verdicts, each with one for every column ahead.
    rows: Vec<Box<[Option<bool>]>>,
    /// For each column, its row when it is behind, and a number for its verdicts when it is ahead.
    sides: Box<[[u32; 2]]>,
}

/// What the nearest byte on a look-around's own side tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glance {
    /// Whether that is the byte behind.
    pub behind: bool,
    /// The bytes with which a point is sure to pass.
    pub passes: ByteSet,
    /// The bytes with which it may.
    pub may_pass: ByteSet,
    /// Whether it passes if there is no such byte, where that is known.
    pub at_edge: Option<bool>,
}

impl Keeper {
    /// `inner` has the keepers of the gates in the body. Without `forwards`, it does not read that way where it can
    /// read backwards. `None` past the budget.
    pub(crate) fn new(
        around: &Around,
        alphabet: &Alphabet,
        inner: &[Self],
        forwards: bool,
        spent: &Ledger,
    ) -> Option<Self> {
        let Around { behind, body, .. } = around;
        let (own, mut gates) = (body.max_symbols(), Vec::new());
        body.clone().each_gate(&mut |gate| gates.push(&inner[gate.id as usize]));
        let machine = |threading: Threading, quest: Quest, allowance: Allowance<'_>| {
            let program = Program::new(core::slice::from_ref(body), alphabet.any(), threading);
            let (dfa, _) = explore_waiting(&program, (alphabet, inner), quest, allowance)?;
            (dfa.next.len() <= MAX_ENTRIES).then_some(dfa)
        };
        let backwards = (*behind && own.is_some() && gates.is_empty())
            .then(|| machine(Threading::Backwards, Quest::Prefix, Allowance::shared(&spent.needed)))
            .flatten();
        let quest = if *behind { Quest::Behind } else { Quest::Ahead };
        let forwards = match (&backwards, forwards) {
            (None, _) => machine(Threading::Forwards, quest, Allowance::shared(&spent.needed)),
            (_, true) => machine(Threading::Forwards, quest, Allowance::shared(&spent.optional).at_most(BRIEF_WORK)),
            (_, false) => None,
        };
        let inner_lead = gates.iter().try_fold(0, |most: u32, keeper| Some(keeper.lead?.max(most)));
        let mut keeper = Self {
            behind: *behind,
            lead: if *behind { own.zip(inner_lead).map(|(own, inner)| own + inner) } else { inner_lead },
            reads_far: (!behind && own.is_none()) || gates.iter().any(|keeper| keeper.reads_far),
            is_asked: false,
            rows: Vec::new(),
            sides: Box::new([]),
            forwards,
            backwards,
        };
        keeper.tabulate(Dfa::LETTERS + alphabet.letters.len(), &spent.needed)?;
        Some(keeper)
    }

    fn tabulate(&mut self, columns: usize, spent: &Cell<usize>) -> Option<()> {
        let verdict = |(next, output): (u32, u32)| (next == 0).then_some(output != 0);
        let letter = |column: usize| if column == Dfa::FLAGS { Dfa::END } else { column };
        let (mut known, mut behinds) = (Interner::new(), Vec::new());
        let unmarked = self.forwards.as_ref().map_or(Vec::new(), unmarked);
        for behind in (0..columns).map(letter) {
            let row: Box<[Option<bool>]> = match (&self.backwards, &self.forwards) {
                (Some(dfa), _) => dfa.starts.iter().map(|&start| verdict(dfa.entry(start, behind))).collect(),
                (None, dfa) => {
                    let dfa = dfa.as_ref()?;
                    let before = unmarked.iter().take(if behind == Dfa::END { 1 } else { usize::MAX });
                    let arrive = |&state: &u32| if behind == Dfa::END { state } else { dfa.entry(state, behind).0 };
                    let marked: Vec<u32> = before.map(|state| dfa.entry(arrive(state), columns).0).collect();
                    let agreed = |ahead: usize| {
                        let first = verdict(dfa.entry(marked[0], ahead))?;
                        marked.iter().all(|&state| verdict(dfa.entry(state, ahead)) == Some(first)).then_some(first)
                    };
                    Allowance::shared(spent).spend(4 * marked.len() * columns)?;
                    (0..columns).map(letter).map(agreed).collect()
                }
            };
            behinds.push(known.intern(&row.iter().map(|&verdict| code(verdict)).collect::<Vec<_>>()));
            self.rows.extend((known.len() > self.rows.len()).then_some(row));
        }
        let mut known = Interner::new();
        let mut ahead =
            |column: usize| known.intern(&self.rows.iter().map(|row| code(row[column])).collect::<Vec<_>>());
        self.sides = (0..columns).map(|column| [behinds[column], ahead(column)]).collect();
        Some(())
    }

    /// The verdict between the letters of two columns, if they decide it.
    pub(super) fn between(&self, behind: usize, ahead: usize) -> Option<bool> {
        self.rows[self.sides[behind][0] as usize][ahead]
    }

    /// A number that two columns share if they give the same verdicts when they stand behind, or ahead.
    pub(super) fn side(&self, column: usize, behind: bool) -> u32 {
        self.sides[column][usize::from(!behind)]
    }

    /// Whether one letter on each side always decides, as it does for an assertion.
    pub(crate) fn is_local(&self) -> bool {
        self.rows.iter().all(|row| !row.contains(&None))
    }

    /// The machine that a search asks.
    pub(crate) fn machine(&self) -> Option<&Dfa> {
        self.backwards.as_ref().or(self.forwards.as_ref()).filter(|_| self.is_asked)
    }

    /// How many runs of it a search may have to remember.
    pub(crate) fn runs(&self) -> usize {
        let Some(dfa) = self.machine().filter(|_| self.reads_far) else { return 0 };
        dfa.far_states(unmarked(dfa).into_iter().map(|state| dfa.entry(state, dfa.columns - 1).0).collect()).max(1)
    }

    /// The most transitions for each offset that it is asked about, over one pass.
    pub(crate) fn cost(&self) -> usize {
        (self.machine().map_or(0, Dfa::states) + 2) * (self.runs() + 2) + 2 * self.lead.unwrap_or(2) as usize
    }

    /// For the gate with this sign. With `text`, bytes that are no character do not count.
    pub(crate) fn glance(&self, negative: bool, alphabet: &Alphabet, text: bool) -> Glance {
        let passes = |column: usize| {
            let verdict =
                |other: usize| if self.behind { self.between(column, other) } else { self.between(other, column) };
            let first = verdict(Dfa::END)?;
            (Dfa::LETTERS..self.sides.len()).all(|other| verdict(other) == Some(first)).then_some(first != negative)
        };
        let (mut may_pass, mut may_fail) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for (letter, column) in alphabet.letters.iter().zip(Dfa::LETTERS..) {
            let bytes = match &alphabet.unit {
                Unit::Chars(wide) if letter.symbols.meets(if text { wide.symbols } else { ByteSet::HIGH }) => {
                    letter.symbols | ByteSet::HIGH
                }
                Unit::Chars(_) => letter.symbols & ByteSet::ASCII,
                _ => letter.symbols,
            };
            match passes(column) {
                Some(true) => may_pass |= bytes,
                Some(false) => may_fail |= bytes,
                None => (may_pass, may_fail) = (may_pass | bytes, may_fail | bytes),
            }
        }
        Glance { behind: self.behind, passes: !may_fail, may_pass, at_edge: passes(Dfa::END) }
    }

    /// The ASCII bytes after which `forwards` is in the same state, whatever came before.
    pub(crate) fn resets(&self, alphabet: &Alphabet) -> u128 {
        let Some(dfa) = &self.forwards else { return 0 };
        let (states, mut resets) = (unmarked(dfa), 0);
        for (letter, column) in alphabet.letters.iter().zip(Dfa::LETTERS..) {
            if states.iter().all(|&state| dfa.entry(state, column).0 == dfa.entry(states[0], column).0) {
                resets |= letter.symbols.low;
            }
        }
        resets
    }
}

fn code(verdict: Option<bool>) -> u32 {
    verdict.map_or(2, u32::from)
}

/// The states that a machine can be in before its mark, with the first state first.
fn unmarked(dfa: &Dfa) -> Vec<u32> {
    let (mut states, mut seen, mut done) = (vec![dfa.starts[Dfa::END]], vec![false; dfa.states()], 0);
    while let Some(&state) = states.get(done) {
        for column in Dfa::LETTERS..dfa.columns - 1 {
            let next = dfa.entry(state, column).0;
            states.extend((!core::mem::replace(&mut seen[next as usize], true)).then_some(next));
        }
        done += 1;
    }
    states
}
