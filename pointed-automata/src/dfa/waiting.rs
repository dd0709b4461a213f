//! Explores plain sets of points that may wait for a look-around, as in the extended calculus.
//!
//! A state is `[phase, kind behind, pasts.., (place, condition)..]`. A *past* is the state of a look-around's machine
//! that has read all input so far. A point that passes the gate takes an obligation from there.

use super::broadcast::Broadcast;
use super::conditions::{Conditions, FREE};
use super::explore::{MAX_ENTRIES, MAX_STATES, kinds};
use super::{Allowance, Dfa, Keeper, minimize};
use crate::alphabet::Alphabet;
use crate::collections::{Interner, Words, sort_by_key};
use crate::program::{Node, Program};
use crate::symbol::Kind;

/// What a machine says. All but the first two give one output, as soon as the answer is yes, and then die.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quest {
    /// Whether all of the input matches.
    Full,
    /// Where matches end. There is no such machine if a match must wait for more than one letter.
    Scan,
    /// Whether there is a match anywhere.
    Any,
    /// Whether a match starts where the machine does.
    Prefix,
    /// Whether a match starts at the *mark*: one more column, which is read at the offset in question.
    Ahead,
    /// Whether a match ends at the mark.
    Behind,
}

const BEFORE_MARK: u32 = 0;
const AT_MARK: u32 = 1;
const AFTER_MARK: u32 = 2;
/// The node at the end of the pattern, where a match waits for its condition.
const END: u32 = 0;

/// The places of some points, and the condition of each.
type Points = Vec<(u32, u32)>;

struct Explorer<'a> {
    program: &'a Program,
    alphabet: &'a Alphabet,
    quest: Quest,
    kinds: Box<[(Kind, Kind)]>,
    /// The machine of each gate in the program.
    gates: Vec<&'a Dfa>,
    /// By the number of a gate, its index in `gates` and among the pasts.
    indexes: Vec<Option<usize>>,
    ends_freely: Vec<bool>,
    broadcast: Broadcast<'a>,
    conditions: Conditions<'a>,
    states: Interner,
    key: Words,
    work: usize,
}

/// Points at rest.
#[derive(Default)]
struct Rest {
    /// For those before symbols: the class, the place after it, and the condition.
    points: Vec<(u32, u32, u32)>,
    /// The conditions of the trailing points.
    ends: Vec<u32>,
}

/// The minimal machine for the one rule of `program`, and whether no state of it was found to be dead only by
/// minimising. `None` past the allowance.
pub(crate) fn explore_waiting(
    program: &Program,
    (alphabet, keepers): (&Alphabet, &[Keeper]),
    quest: Quest,
    mut allowance: Allowance<'_>,
) -> Option<(Dfa, bool)> {
    allowance.spend(8 * program.nodes.len())?;
    let mut explorer = Explorer::new(program, alphabet, keepers, quest)?;
    let letters = explorer.kinds.len();
    let columns = letters + usize::from(matches!(quest, Quest::Ahead | Quest::Behind));
    let mut starts: Box<[u32]> = (0..letters).map(|column| explorer.start(column)).collect();
    starts[Dfa::FLAGS] = starts[Dfa::END];
    let (mut next, mut output) = (vec![0; columns], vec![0; columns]);
    while next.len() < explorer.states.len() * columns {
        let row = next.len();
        (columns <= 256 && row < MAX_ENTRIES && row / columns < MAX_STATES).then_some(())?;
        next.resize(row + columns, 0);
        output.resize(row + columns, 0);
        explorer.expand(row / columns, &mut next[row..], &mut output[row..], &mut allowance)?;
    }
    let explored = explorer.states.len();
    let dfa =
        Dfa { columns, next: next.into(), output: output.into(), starts, complete: true, explored, ..Dfa::default() };
    let is_prompt = quest == Quest::Full && !dfa.has_dead_ends();
    Some((minimize(dfa), is_prompt))
}

impl<'a> Explorer<'a> {
    fn new(program: &'a Program, alphabet: &'a Alphabet, keepers: &'a [Keeper], quest: Quest) -> Option<Self> {
        let (mut gates, mut indexes) = (Vec::new(), vec![None; keepers.len()]);
        for node in &program.nodes {
            if let Node::Gate { gate, .. } = node
                && indexes[gate.id as usize].is_none()
            {
                indexes[gate.id as usize] = Some(gates.len());
                gates.push(keepers[gate.id as usize].forwards.as_ref()?);
            }
        }
        let (kinds, mut states) = (kinds(alphabet, program.backwards), Interner::new());
        states.intern(&[]);
        Some(Self {
            conditions: Conditions::new(keepers, kinds.len()),
            ends_freely: program.ends_freely(),
            broadcast: Broadcast::new(program),
            key: Words::default(),
            work: 0,
            program,
            alphabet,
            quest,
            kinds,
            gates,
            indexes,
            states,
        })
    }

    fn start(&mut self, column: usize) -> u32 {
        let (phase, entry, column) = match self.quest {
            Quest::Full => (AFTER_MARK, Some(self.program.start), Dfa::END),
            Quest::Scan | Quest::Any => (AFTER_MARK, Some(self.program.unanchored), Dfa::END),
            Quest::Prefix => (AFTER_MARK, Some(self.program.start), column),
            Quest::Ahead => (BEFORE_MARK, None, column),
            Quest::Behind => (BEFORE_MARK, Some(self.program.unanchored), column),
        };
        let pasts: Vec<u32> = self.gates.iter().map(|gate| gate.starts[column]).collect();
        self.number(phase, self.kinds[column].0, &pasts, &Vec::from_iter(entry.map(|entry| (entry, FREE))))
    }

    /// What no point can ask about any more is left out of the state.
    fn number(&mut self, phase: u32, behind: Kind, pasts: &[u32], points: &[(u32, u32)]) -> u32 {
        if points.is_empty() && phase != BEFORE_MARK {
            return 0;
        }
        let is_over = phase != BEFORE_MARK && points.iter().all(|point| point.0 == END);
        let looks_behind =
            phase == BEFORE_MARK || points.iter().any(|point| self.program.looks_behind[point.0 as usize]);
        self.key.len = 0;
        self.key.push(phase);
        self.key.push(if looks_behind { behind as u32 } else { 0 });
        pasts.iter().for_each(|&past| self.key.push(if is_over { 0 } else { past }));
        for &(place, condition) in points {
            self.key.push(place);
            self.key.push(condition);
        }
        self.work += 16 + 3 * self.key.len;
        self.states.intern(self.key.as_slice())
    }

    /// Fills in the row of a state.
    fn expand(
        &mut self,
        state: usize,
        next: &mut [u32],
        output: &mut [u32],
        allowance: &mut Allowance<'_>,
    ) -> Option<()> {
        let key = self.states.get(state).to_vec();
        let (phase, behind, (pasts, points)) =
            (key[0], Kind::ALL[key[1] as usize], key[2..].split_at(self.gates.len()));
        let points: Points = points.chunks(2).map(|point| (point[0], point[1])).collect();
        if phase == BEFORE_MARK {
            next[self.kinds.len()] = match self.quest {
                Quest::Ahead => self.number(AFTER_MARK, behind, pasts, &[(self.program.start, FREE)]),
                _ => self.number(AT_MARK, behind, pasts, &points),
            };
        }
        let (mut rests, mut moved_pasts): ([Option<Rest>; 8], _) = (Default::default(), pasts.to_vec());
        for column in (0..self.kinds.len()).filter(|&column| column != Dfa::FLAGS) {
            let (leaves, ahead) = self.kinds[column];
            if rests[ahead as usize].is_none() {
                rests[ahead as usize] = Some(self.settle(&points, pasts, (behind, ahead), allowance)?);
            }
            let (moved, ends) = self.move_on(rests[ahead as usize].as_ref()?, phase, column)?;
            output[column] = ends.into();
            if column != Dfa::END && !(ends && self.quest != Quest::Scan) {
                for (index, gate) in self.gates.iter().enumerate() {
                    moved_pasts[index] = gate.entry(pasts[index], column).0;
                }
                self.work += pasts.len();
                next[column] =
                    self.number(if phase == AT_MARK { AFTER_MARK } else { phase }, leaves, &moved_pasts, &moved);
            }
            allowance.spend(16 + core::mem::take(&mut self.work) + core::mem::take(&mut self.conditions.work))?;
        }
        if self.quest == Quest::Scan && output.iter().filter(|&&ends| ends == 0).count() == 1 {
            output[Dfa::FLAGS] = Dfa::CERTAIN;
        }
        Some(())
    }

    /// Broadcasts the points of each condition together. One that meets a gate goes on under another condition.
    fn settle(
        &mut self,
        points: &Points,
        pasts: &[u32],
        sides: (Kind, Kind),
        allowance: &mut Allowance<'_>,
    ) -> Option<Rest> {
        let (mut rest, mut seen, mut waiting) = (Rest::default(), points.clone(), points.clone());
        while let Some(&(_, condition)) = waiting.first() {
            let places: Vec<u32> = waiting.iter().filter(|point| point.1 == condition).map(|point| point.0).collect();
            waiting.retain(|point| point.1 != condition);
            self.broadcast.run(&places, sides.0, sides.1, false);
            let points = &self.broadcast.points[..self.broadcast.count];
            rest.points.extend(points.iter().map(|point| (point.what, point.next, condition)));
            rest.ends.extend((!self.broadcast.ends.is_empty()).then_some(condition));
            for &node in self.broadcast.stopped.as_slice() {
                let Node::Gate { gate, next } = self.program.nodes[node as usize] else { continue };
                let past = pasts[self.indexes[gate.id as usize]?];
                allowance.spend(8)?;
                let Some(obliged) = self.conditions.oblige(condition, gate, past) else { continue };
                allowance.spend(2 * seen.len())?;
                if !seen.iter().any(|other| other.0 == next && self.conditions.includes(obliged, other.1)) {
                    seen.push((next, obliged));
                    waiting.push((next, obliged));
                }
            }
            allowance.spend(32 + 4 * (waiting.len() + core::mem::take(&mut self.broadcast.work)))?;
        }
        Some(rest)
    }

    /// The points after a column, and whether there is an output.
    fn move_on(&mut self, rest: &Rest, phase: u32, column: usize) -> Option<(Points, bool)> {
        let (mut moved, mut ends, mut waits) = (Points::new(), false, false);
        let counts = phase != BEFORE_MARK && (self.quest != Quest::Full || column == Dfa::END);
        for &condition in rest.ends.iter().filter(|_| counts) {
            match self.conditions.step(condition, column) {
                Some(FREE) => ends = true,
                Some(_) if self.quest == Quest::Scan => waits = true,
                Some(condition) => moved.push((END, condition)),
                None => {}
            }
        }
        (ends || !waits).then_some(())?;
        let Some(letter) = column.checked_sub(Dfa::LETTERS).filter(|_| phase != AT_MARK) else {
            return Some((self.weakest(moved), ends));
        };
        let is_done_early = counts && self.quest != Quest::Scan;
        let symbols = self.alphabet.letters[letter].symbols;
        for &(class, place, condition) in &rest.points {
            if self.alphabet.symbols[class as usize].meets(symbols)
                && let Some(condition) = self.conditions.step(condition, column)
            {
                ends |= is_done_early && condition == FREE && self.ends_freely[place as usize];
                moved.push((place, condition));
            }
        }
        self.work += 2 * rest.points.len() + 12 * moved.len();
        Some((self.weakest(moved), ends))
    }

    /// Sorts points, and drops each that matches no more than another, under no weaker a condition.
    fn weakest(&mut self, mut points: Points) -> Points {
        if points.len() < 2 {
            return points;
        }
        let program = self.program;
        sort_by_key(&mut points, &|point| point.1.into());
        sort_by_key(&mut points, &|point| program.rank(point.0));
        points.dedup();
        let mut kept = Points::new();
        for family in points.chunk_by(|a, b| program.family(a.0) == program.family(b.0)) {
            self.work += 16 * family.len() + family.len() * family.len();
            for &point in family {
                let mut is_beaten_by = |other: &(u32, u32)| {
                    *other != point && other.0 >= point.0 && self.conditions.includes(point.1, other.1)
                };
                if !family.iter().any(&mut is_beaten_by) {
                    kept.push(point);
                }
            }
        }
        kept
    }
}
