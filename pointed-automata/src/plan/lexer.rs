//! A lexer's DFA unfolded into nested code, so that a transition is a jump.
//!
//! A state that loops on itself becomes a vector run. Keywords would turn every identifier into a
//! chain of hard-to-predict branches, so a word is first run to its end and then looked up.

use pointed_format::symbol::FIRST_WIDE;
use pointed_format::{MAX_RANGES, keywords};

use super::keywords::Keywords;
use crate::alphabet::{Alphabet, Unit};
use crate::collections::ByteSet;
use crate::dfa::Dfa;

/// Unfolding copies shared states; the table takes over past this many.
const MAX_NODES: usize = 400;
const MAX_DEPTH: usize = 24;
const MAX_KEYWORDS: usize = 400;

/// A lexer as nested code.
#[derive(Clone, Debug, PartialEq)]
pub struct Lexer {
    /// What to do for each first byte.
    pub first: Vec<(ByteSet, Jump)>,
    /// The words that some [`Jump::Word`] looks up.
    pub keywords: Option<Keywords>,
}

/// What follows a byte.
#[derive(Clone, Debug, PartialEq)]
pub enum Jump {
    /// A state.
    State(Box<LexerState>),
    /// Back to the enclosing state with this number.
    Back(u32),
    /// The token is the run of `set`.
    Word {
        /// The bytes of the word.
        set: ByteSet,
        /// The output, unless the word is a keyword.
        output: u32,
        /// Whether it could be a keyword.
        look_up: bool,
        /// Whether a character beyond ASCII might continue the word.
        wide: bool,
    },
    /// The machine must read this token.
    Machine,
}

/// A state of the unfolded DFA.
#[derive(Clone, Debug, PartialEq)]
pub struct LexerState {
    /// The state's number, if something inside jumps back to it.
    pub label: Option<u32>,
    /// The bytes on which it stays.
    pub run: ByteSet,
    /// The rule that ends here, plus one; or zero.
    pub output: u32,
    /// Where other bytes lead. The rest end the token.
    pub arms: Vec<(ByteSet, Jump)>,
}

struct Unfolder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    text: bool,
    /// The enclosing states, each with whether it is jumped back to, and the bytes that led on.
    path: Vec<(u32, bool, ByteSet)>,
    nodes: usize,
    keywords: Vec<(Vec<u8>, u32)>,
}

/// The ways out of a state by single bytes.
struct Exits {
    targets: Vec<(u32, ByteSet)>,
    /// Whether a character of several bytes leads somewhere that `targets` does not show.
    wide: bool,
}

impl Exits {
    fn add(&mut self, state: u32, bytes: ByteSet) {
        match self.targets.iter_mut().find(|target| target.0 == state) {
            Some(target) => target.1 |= bytes,
            None => self.targets.push((state, bytes)),
        }
    }
}

pub(super) fn lexer(dfa: Option<&Dfa>, alphabet: &Alphabet, text: bool) -> Result<Lexer, &'static str> {
    let dfa = dfa.filter(|dfa| dfa.complete).ok_or("the DFA passes its budget")?;
    let uniform = |row: &[u32]| row[Dfa::LETTERS..].iter().all(|&output| output == row[Dfa::END]);
    let start = dfa
        .only_start()
        .filter(|_| dfa.output.chunks(dfa.columns).all(uniform) && !matches!(alphabet.unit, Unit::BytesInContext(_)));
    let start = start.ok_or("a rule has an assertion")?;
    let mut unfolder = Unfolder { dfa, alphabet, text, path: Vec::new(), nodes: 0, keywords: Vec::new() };
    let exits = unfolder.exits(start, false);
    let first = unfolder.arms(0, exits);
    let keywords = (!unfolder.keywords.is_empty())
        .then(|| Keywords::new(&unfolder.keywords).ok_or("the keywords have no perfect hash"));
    Ok(Lexer { first, keywords: keywords.transpose()? })
}

impl Unfolder<'_> {
    fn output(&self, state: u32) -> u32 {
        self.dfa.entry(state, Dfa::END).1
    }

    /// With `may_stay`, valid text that keeps the state on every wide character does so by bytes.
    fn exits(&self, state: u32, may_stay: bool) -> Exits {
        let single = if matches!(self.alphabet.unit, Unit::Bytes) { ByteSet::ALL } else { ByteSet::ASCII };
        let characters = !single & ByteSet::range(FIRST_WIDE, 255);
        let mut exits = Exits { targets: Vec::new(), wide: false };
        let mut stays = may_stay && self.text;
        for (letter, column) in self.alphabet.letters.iter().zip(Dfa::LETTERS..) {
            let next = self.dfa.entry(state, column).0;
            if letter.symbols.meets(characters) {
                exits.wide |= next != 0;
                stays &= next == state;
            }
            if next != 0 && letter.symbols.meets(single) {
                exits.add(next, letter.symbols & single);
            }
        }
        if exits.wide && stays {
            exits.wide = false;
            exits.add(state, ByteSet::HIGH);
        }
        exits
    }

    fn arms(&mut self, state: u32, exits: Exits) -> Vec<(ByteSet, Jump)> {
        let mut arms: Vec<(ByteSet, Jump)> = Vec::new();
        self.path.push((state, false, ByteSet::EMPTY));
        let depth = self.path.len() - 1;
        for (target, set) in exits.targets {
            self.path[depth].2 = set;
            let jump = self.jump(target);
            match arms.iter_mut().find(|arm| alike(&arm.1, &jump)) {
                Some(arm) => {
                    arm.0 |= set;
                    if let (Jump::Word { look_up, .. }, Jump::Word { look_up: true, .. }) = (&mut arm.1, &jump) {
                        *look_up = true;
                    }
                }
                None => arms.push((set, jump)),
            }
        }
        arms.extend(exits.wide.then_some((ByteSet::HIGH, Jump::Machine)));
        arms
    }

    fn jump(&mut self, state: u32) -> Jump {
        if let Some(enclosing) = self.path.iter_mut().find(|enclosing| enclosing.0 == state) {
            enclosing.1 = true;
            return Jump::Back(state);
        }
        if let Some(word) = self.word(state) {
            return word;
        }
        let mut exits = self.exits(state, true);
        let stay = exits.targets.iter().position(|target| target.0 == state);
        let run = stay.map_or(ByteSet::EMPTY, |index| exits.targets.remove(index).1);
        self.nodes += 1;
        let over = self.nodes > MAX_NODES && !exits.targets.is_empty();
        if over || self.path.len() > MAX_DEPTH || run.wrapping_ranges().len() > MAX_RANGES {
            return Jump::Machine;
        }
        let arms = self.arms(state, exits);
        let label = self.path.pop().is_some_and(|own| own.1).then_some(state);
        Jump::State(Box::new(LexerState { label, run, output: self.output(state), arms }))
    }

    /// A state from which the token is the run of one set: each state after it accepts, goes on
    /// over just that set, and after a few bytes falls into one state that stays.
    fn word(&mut self, state: u32) -> Option<Jump> {
        let alive = |exits: &Exits| exits.targets.iter().fold(ByteSet::EMPTY, |all, target| all | target.1);
        let set = alive(&self.exits(state, false));
        if set.is_empty() || set.contains(0) || set.wrapping_ranges().len() > MAX_RANGES {
            return None;
        }
        let (mut sink, mut wide) = (None, false);
        let mut words = Vec::new();
        let mut waiting = vec![(state, self.path.iter().map(|step| step.2).collect::<Vec<_>>())];
        while let Some((state, spelling)) = waiting.pop() {
            let exits = self.exits(state, false);
            if self.output(state) == 0 || alive(&exits) != set || words.len() > 8 * MAX_KEYWORDS {
                return None;
            }
            wide |= exits.wide;
            if exits.targets == [(state, set)] {
                (*sink.get_or_insert(state) == state).then_some(())?;
                continue;
            }
            (spelling.len() <= keywords::LONGEST).then_some(())?;
            let onward = exits.targets.into_iter().filter(|&(next, _)| Some(next) != sink);
            waiting.extend(onward.map(|(next, set)| (next, [&spelling[..], &[set]].concat())));
            words.push((spelling, self.output(state)));
        }
        let output = self.output(sink?);
        let mut keywords = Vec::new();
        for (spelling, rule) in words.into_iter().filter(|word| word.1 != output) {
            let mut strings = vec![Vec::new()];
            for set in spelling {
                (self.keywords.len() + keywords.len() + strings.len() * set.len() as usize <= MAX_KEYWORDS)
                    .then_some(())?;
                for string in core::mem::take(&mut strings) {
                    strings.extend(set.members().map(|byte| [&string[..], &[byte]].concat()));
                }
            }
            keywords.extend(strings.into_iter().map(|string| (string, rule)));
        }
        // Keywords are spelt from the start of the token, so the way here must have no loop, and
        // no NUL, which pads them.
        let look_up = !keywords.is_empty();
        (!look_up || (self.path.len() == 1 && !self.path[0].2.contains(0))).then_some(())?;
        self.keywords.extend(keywords);
        Some(Jump::Word { set, output, look_up, wide })
    }
}

/// Whether two arms can share their code. Looking up a word that is no keyword does no harm.
fn alike(a: &Jump, b: &Jump) -> bool {
    match (a, b) {
        (&Jump::Word { set, output, wide, .. }, &Jump::Word { look_up, .. }) => {
            *b == Jump::Word { set, output, look_up, wide }
        }
        _ => a == b,
    }
}
