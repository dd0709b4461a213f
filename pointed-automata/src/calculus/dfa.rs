//! The automaton of the pres that move can reach from `•(e)`, up to an admissible relation.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::error::Error;
use std::fmt::{self, Display, Formatter};

use super::minimize::minimize;
use super::{Admits, Expr, Pre};

/// When two pres count as one state, from the finest relation to the coarsest.
///
/// Each is admissible: related pres have the same language, and stay related after a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// They have the same points.
    Identity,
    /// They have the same read back.
    ReadBack,
    /// They have the same language over the automaton's alphabet. This gives the minimal DFA.
    Language,
}

/// Names a state of a [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(super) usize);

impl StateId {
    /// The start state, which every automaton has.
    pub const START: Self = Self(0);

    /// The state's position in [`Dfa::states`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// A class of related pres, and its transitions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State<S> {
    /// The representative: the first pre of the class that a breadth-first search meets.
    /// The state accepts if it has a trailing point.
    pub pre: Pre<S>,
    /// The successor on each letter, in the order of [`Dfa::alphabet`].
    pub next: Vec<StateId>,
}

/// A complete DFA over letters of type `L`, whose states are pres over symbols of type `S`.
///
/// ```
/// use pointed_automata::calculus::{Dfa, Expr, Relation};
///
/// let [a, b] = ['a', 'b'].map(Expr::Symbol);
/// let dfa = Dfa::new(&a.concat(b).star(), ['a', 'b'], Relation::Language, 100)?;
///
/// let labels: Vec<_> = dfa.states().iter().map(|state| state.pre.to_string()).collect();
/// assert_eq!(labels, ["(•ab)*•", "(a•b)*", "(ab)*"]);
/// assert!(dfa.accepts("abab".chars()));
/// # Ok::<(), pointed_automata::calculus::TooManyStates>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<S, L = S> {
    alphabet: Vec<L>,
    states: Vec<State<S>>,
}

impl<S: Clone + Ord + Admits<L>, L> Dfa<S, L> {
    /// `D_e/≈`: the states that words over `alphabet` reach, the dead one included.
    ///
    /// # Errors
    ///
    /// Fails on finding more than `limit` states. [`Relation::Language`] starts from the automaton
    /// for [`Relation::ReadBack`], so the limit applies to that one.
    pub fn new(
        expr: &Expr<S>,
        alphabet: impl IntoIterator<Item = L>,
        relation: Relation,
        limit: usize,
    ) -> Result<Self, TooManyStates> {
        let alphabet: Vec<L> = alphabet.into_iter().collect();
        let states = match relation {
            Relation::Identity => explore(expr, &alphabet, limit, Pre::clone)?,
            Relation::ReadBack => explore(expr, &alphabet, limit, Pre::read_back)?,
            Relation::Language => minimize(explore(expr, &alphabet, limit, Pre::read_back)?),
        };
        Ok(Self { alphabet, states })
    }
}

impl<S, L> Dfa<S, L> {
    /// The letters, as they were given.
    pub fn alphabet(&self) -> &[L] {
        &self.alphabet
    }

    /// The states in breadth-first order, so the start state comes first.
    pub fn states(&self) -> &[State<S>] {
        &self.states
    }
}

impl<S, L: PartialEq> Dfa<S, L> {
    /// The state that `word` leads to, or `None` if it has a letter outside the alphabet.
    pub fn run(&self, word: impl IntoIterator<Item = L>) -> Option<StateId> {
        word.into_iter().try_fold(StateId::START, |id, letter| {
            let column = self.alphabet.iter().position(|known| *known == letter)?;
            Some(self.states[id.0].next[column])
        })
    }

    /// Whether `word` leads to a state with a trailing point.
    pub fn accepts(&self, word: impl IntoIterator<Item = L>) -> bool {
        self.run(word).is_some_and(|id| self.states[id.0].pre.trailing)
    }
}

/// Searches breadth first, and takes pres with equal keys for one state.
fn explore<S: Clone + Admits<L>, L, K: Ord>(
    expr: &Expr<S>,
    alphabet: &[L],
    limit: usize,
    key: impl Fn(&Pre<S>) -> K,
) -> Result<Vec<State<S>>, TooManyStates> {
    let mut ids = BTreeMap::new();
    let mut intern = |pre: Pre<S>, states: &mut Vec<State<S>>| match ids.entry(key(&pre)) {
        Entry::Occupied(known) => Ok(*known.get()),
        Entry::Vacant(_) if states.len() == limit => Err(TooManyStates { limit }),
        Entry::Vacant(slot) => {
            let id = *slot.insert(StateId(states.len()));
            states.push(State { pre, next: Vec::new() });
            Ok(id)
        }
    };

    let mut states = Vec::new();
    intern(expr.broadcast(), &mut states)?;
    // The states from `current` on have no transitions yet: they are the queue.
    let mut current = 0;
    while current < states.len() {
        for letter in alphabet {
            let target = intern(states[current].pre.move_on(letter), &mut states)?;
            states[current].next.push(target);
        }
        current += 1;
    }
    Ok(states)
}

/// The automaton needs more states than the caller allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    /// The number of states that was allowed.
    pub limit: usize,
}

impl Display for TooManyStates {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the automaton exceeds the state limit of {}", self.limit)
    }
}

impl Error for TooManyStates {}
