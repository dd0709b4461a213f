//! Move on compact point sets, and the search for every reachable state.
//!
//! A state is `[column behind, count, places.., register data.., verdicts..]`, where the places are the nodes
//! that points have moved to. They are broadcast only on the way out, when the kind ahead is known.
//! Where a gate needs more than that, the state is copied for each verdict of its keeper.

use core::cell::Cell;

use pointed_format::machine::VERDICTS;

use super::broadcast::{Broadcast, Point};
use super::budget::Budget;
use super::registers::Registers;
use super::{Dfa, Keeper, Role, minimize};
use crate::alphabet::{Alphabet, Letter};
use crate::collections::{Interner, Words, sort_by_key, zeros};
use crate::program::{Node, Program};
use crate::symbol::Kind;

/// A table of more entries than this takes the compiler too long to read.
pub(super) const MAX_ENTRIES: usize = 1 << 22;
/// A state is stored in 16 bits, and a table may need one more row for its starts.
pub(super) const MAX_STATES: usize = 32_000;
/// The work that an entry of the table stands for: it is also minimised and written out.
const ENTRY_WORK: usize = 4;
/// The work that a node stands for before any state is explored.
const SETUP_WORK: usize = 4;

/// The letters that the same points move over. Bundles form a tree, with one point on each edge.
#[derive(Clone, Copy, Default)]
struct Bundle {
    parent: u32,
    point: u32,
    /// The bundle that the point `split_by - 1` made from this one.
    child: u32,
    split_by: u32,
    /// Once known: the column behind that they hold for (or `ANY_BEHIND`) plus one, and the entry.
    known_for: u32,
    next: u32,
    output: u32,
}

const ANY_BEHIND: u32 = 256;
/// Marks a verdict in a state, which is this plus `2 * gate + verdict`.
const VERDICT: u32 = 1 << 31;

struct Explorer<'a> {
    program: &'a Program,
    letters_of: &'a [Box<[u32]>],
    role: Role,
    /// For each column, the kind that it leaves behind and the kind that it is when ahead.
    kinds: Box<[(Kind, Kind)]>,
    /// For each column, the first that no assertion or gate tells from it, when behind and when ahead.
    alike: Box<[(u32, u32)]>,
    /// The distinct columns ahead.
    aheads: Vec<u32>,
    keepers: &'a [Keeper],
    /// The columns for verdicts, if any gate may need them.
    verdicts: usize,
    /// Whether some entry is unknown, because one letter on each side does not decide a gate.
    is_unsure: bool,
    broadcast: Broadcast<'a>,
    states: Interner,
    next: Words,
    output: Words,
    bundles: Box<[Bundle]>,
    bundle_of: Box<[u32]>,
    moved: Box<[Point]>,
    /// For each node or ladder, the last round that reached it and the highest node reached.
    reached: Box<[(u32, u32)]>,
    round: u32,
    key: Words,
    registers: Registers,
    rule_sets: Interner,
    rule_set_offsets: Vec<u32>,
    data: Vec<u16>,
    work: usize,
}

/// The minimal machine for a role, or `None` if the budget allows no useful one. Adds its steps to `spent`.
pub(crate) fn explore(
    program: &Program,
    (alphabet, keepers): (&Alphabet, &[Keeper]),
    role: Role,
    slots: usize,
    budget: Budget,
    spent: &Cell<usize>,
) -> Option<Dfa> {
    let waits = budget.asks && keepers.iter().any(|keeper| keeper.is_asked && !keeper.is_local());
    let (letters, verdicts) = (Dfa::LETTERS + alphabet.letters.len(), if waits { VERDICTS } else { 0 });
    let columns = letters + verdicts;
    let max_states = budget.states.min(MAX_STATES).min(MAX_ENTRIES / columns);
    if columns > 256 || max_states == 0 {
        return None;
    }
    let mut explorer = Explorer::new(program, alphabet, keepers, role, Registers::new(slots, budget.work));
    explorer.verdicts = verdicts;
    let entry = if matches!(role, Role::Scan | Role::Unanchored) { program.unanchored } else { program.start };
    let behind = |column: usize| if role == Role::Full { Dfa::END } else { column };
    let starts: Box<[u32]> = (0..letters).map(|column| explorer.start(entry, behind(column))).collect();
    let needed = explorer.states.len();
    let (mut done, before) = (0, spent.get() + SETUP_WORK * program.nodes.len());
    while done < explorer.states.len() && done < max_states && explorer.work + explorer.broadcast.work <= budget.work {
        explorer.expand(done);
        done += 1;
        spent.set(before + explorer.work + explorer.broadcast.work + explorer.registers.work(budget.work));
        if explorer.data.len() >= Dfa::UNKNOWN as usize
            || explorer.registers.gave_up()
            || (explorer.is_unsure && !waits)
        {
            return None;
        }
    }
    let is_explored = done == explorer.states.len();
    if !is_explored && (!budget.partial || done < needed) {
        return None;
    }
    let (mut next, mut output): (Box<[u32]>, Box<[u32]>) =
        (explorer.next.as_slice().into(), explorer.output.as_slice().into());
    let mut index = if is_explored { next.len() } else { 0 };
    while index < next.len() {
        if next[index] as usize >= done {
            (next[index], output[index]) = (0, Dfa::UNKNOWN);
        }
        index += 1;
    }
    let registers = explorer.registers.count();
    Some(minimize(Dfa {
        columns,
        next,
        output,
        starts,
        complete: is_explored && !explorer.is_unsure,
        asks: explorer.is_unsure.then_some(is_explored),
        explored: done,
        data: explorer.data,
        registers,
    }))
}

impl<'a> Explorer<'a> {
    fn new(
        program: &'a Program,
        alphabet: &'a Alphabet,
        keepers: &'a [Keeper],
        role: Role,
        registers: Registers,
    ) -> Self {
        let kinds = kinds(alphabet, program.backwards);
        let first_alike = |column: usize, kind: Kind, behind: bool, seen: &mut (Interner, Vec<u32>)| {
            let sides = keepers.iter().map(|keeper| keeper.side(column, behind != program.backwards));
            let id = seen.0.intern(&[kind as u32].into_iter().chain(sides).collect::<Vec<_>>()) as usize;
            seen.1.resize(seen.0.len(), column as u32);
            seen.1[id]
        };
        let (mut behinds, mut aheads) = ((Interner::new(), Vec::new()), (Interner::new(), Vec::new()));
        let alike = (0..kinds.len())
            .map(|column| {
                (
                    first_alike(column, kinds[column].0, true, &mut behinds),
                    first_alike(column, kinds[column].1, false, &mut aheads),
                )
            })
            .collect();
        let mut aheads = aheads.1;
        sort_by_key(&mut aheads, &|&column| kinds[column as usize].1 as u64);
        let mut broadcast = Broadcast::new(program);
        broadcast.verdicts = vec![None; keepers.len()].into();
        let mut states = Interner::new();
        states.intern(&[0, 0]);
        Self {
            program,
            letters_of: &alphabet.letters_of,
            role,
            alike,
            aheads,
            keepers,
            verdicts: 0,
            is_unsure: false,
            broadcast,
            states,
            next: Words::default(),
            output: Words::default(),
            bundles: vec![Bundle::default(); 4 * kinds.len()].into(),
            bundle_of: zeros(kinds.len()),
            kinds,
            moved: vec![Point::default(); program.nodes.len()].into(),
            reached: vec![(0, 0); program.nodes.len()].into(),
            round: 0,
            key: Words::default(),
            registers,
            rule_sets: Interner::new(),
            rule_set_offsets: Vec::new(),
            data: vec![0],
            work: 0,
        }
    }

    fn start(&mut self, entry: u32, column: usize) -> u32 {
        let behind = if self.program.looks_behind[entry as usize] { self.alike[column].0 } else { 0 };
        self.states.intern(&[behind, 1, entry])
    }

    /// Fills in the row of a state.
    fn expand(&mut self, state: usize) {
        let key: Box<[u32]> = self.states.get(state).into();
        let (places, mut held) = key[2..].split_at(key[1] as usize);
        let (mut verdicts, mut question): (&[u32], _) = (&[], None);
        if self.verdicts > 0 {
            (held, verdicts) = held.split_at(held.partition_point(|&word| word < VERDICT));
        }
        let (row, columns) = (self.next.len, self.kinds.len());
        while self.next.len < row + columns + self.verdicts {
            self.next.push(0);
            self.output.push(0);
        }
        self.work += ENTRY_WORK * columns;
        let mut certain = true;
        for index in 0..self.aheads.len() {
            let ahead = self.aheads[index];
            self.send(places, verdicts, key[0] as usize, ahead as usize);
            let is_unsure = self.broadcast.stopped.len > 0;
            self.is_unsure |= is_unsure;
            let ending = if is_unsure { Dfa::UNKNOWN } else { self.ending(held) };
            certain &= ending != 0;
            if index == 0 {
                self.output.items[row + Dfa::END] = match self.role {
                    Role::Tagged if !is_unsure => self.registers.action(ending, &mut self.data),
                    _ => ending,
                };
            }
            if is_unsure {
                (self.broadcast.count, question) = (0, question.or(Some(self.broadcast.stopped.items[0])));
            }
            self.bundle();
            let mut column = Dfa::LETTERS;
            while column < columns {
                let (behind, letter_ahead) = self.alike[column];
                if !self.broadcast.gated || letter_ahead == ahead {
                    let bundle = self.bundle_of[column] as usize;
                    let known_for = self.bundles[bundle].known_for;
                    if known_for != ANY_BEHIND + 1 && known_for != behind + 1 {
                        self.follow(bundle, behind, held, ending);
                    }
                    self.next.items[row + column] = self.bundles[bundle].next;
                    self.output.items[row + column] = self.bundles[bundle].output;
                }
                column += 1;
            }
            if !self.broadcast.gated {
                break;
            }
        }
        if let Some(Node::Gate { gate, .. }) = question.map(|node| self.program.nodes[node as usize]) {
            for verdict in 0..self.verdicts {
                let told = [&key[..], &[VERDICT + 2 * gate.id + verdict as u32]].concat();
                self.next.items[row + columns + verdict] = self.states.intern(&told);
                self.output.items[row + columns + verdict] = gate.id + 1;
            }
        }
        self.output.items[row + Dfa::FLAGS] = match self.role {
            Role::Scan if certain => Dfa::CERTAIN,
            Role::Unanchored if places == [self.program.unanchored] => Dfa::IDLE,
            _ => 0,
        };
    }

    /// Broadcasts from `places`, between the letters of two columns.
    fn send(&mut self, places: &[u32], verdicts: &[u32], behind: usize, ahead: usize) {
        let (before, after) = if self.program.backwards { (ahead, behind) } else { (behind, ahead) };
        let mut id = 0;
        while id < self.keepers.len() {
            self.broadcast.verdicts[id] = self.keepers[id].between(before, after);
            id += 1;
        }
        self.work += 2 * id;
        for verdict in verdicts {
            self.broadcast.verdicts[(verdict - VERDICT) as usize / 2] = Some(verdict % 2 == 1);
        }
        let cut = matches!(self.role, Role::Anchored | Role::Unanchored);
        self.broadcast.run(places, self.kinds[behind].0, self.kinds[ahead].1, cut);
    }

    /// What the trailing points of the last broadcast mean to this role; zero if there are none.
    fn ending(&mut self, held: &[u32]) -> u32 {
        let ends = &self.broadcast.ends;
        let Some(first) = ends.first() else { return 0 };
        match self.role {
            Role::Anchored | Role::Unanchored => first.what + 1,
            Role::Full | Role::Longest | Role::Scan => {
                ends.iter().fold(first.what, |least, end| least.min(end.what)) + 1
            }
            Role::Tagged => self.registers.finish(held, *first, self.broadcast.trails.as_slice(), &mut self.data),
            Role::AllRules => {
                let mut rules: Vec<u32> = ends.iter().map(|end| end.what).collect();
                sort_by_key(&mut rules, &|&rule| rule.into());
                let id = self.rule_sets.intern(&rules) as usize;
                if id == self.rule_set_offsets.len() {
                    self.rule_set_offsets.push(self.data.len() as u32);
                    self.data.push(rules.len() as u16);
                    self.data.extend(rules.iter().map(|&rule| rule as u16));
                }
                self.rule_set_offsets[id]
            }
        }
    }

    /// Groups the letters by the points that move over them, so that each move is made once.
    fn bundle(&mut self) {
        let mut column = 0;
        while column < self.bundle_of.len() {
            self.bundle_of[column] = 0;
            column += 1;
        }
        self.bundles[0] = Bundle::default();
        let mut count = 1;
        let mut point = 0;
        while (point as usize) < self.broadcast.count {
            let letters = &*self.letters_of[self.broadcast.points[point as usize].what as usize];
            if count + letters.len() > self.bundles.len() {
                self.bundles = [&self.bundles[..], &self.bundles[..]].concat().into();
            }
            let mut i = 0;
            while i < letters.len() {
                let column = Dfa::LETTERS + letters[i] as usize;
                let parent = self.bundle_of[column];
                if self.bundles[parent as usize].split_by != point + 1 {
                    self.bundles[parent as usize].split_by = point + 1;
                    self.bundles[parent as usize].child = count as u32;
                    self.bundles[count] =
                        Bundle { parent, point, child: 0, split_by: 0, known_for: 0, next: 0, output: 0 };
                    count += 1;
                }
                self.bundle_of[column] = self.bundles[parent as usize].child;
                i += 1;
            }
            self.work += letters.len();
            point += 1;
        }
    }

    /// Moves the points of a bundle over a letter, and notes the entry in the bundle.
    fn follow(&mut self, bundle: usize, behind: u32, held: &[u32], ending: u32) {
        let count = self.gather(bundle);
        self.key.len = 0;
        self.key.push(0);
        self.key.push(count as u32);
        let mut known_for = ANY_BEHIND;
        let mut i = 0;
        while i < count {
            let place = self.moved[i].next;
            self.key.push(place);
            if self.program.looks_behind[place as usize] {
                known_for = behind;
                self.key.items[0] = known_for;
            }
            i += 1;
        }
        let output = match self.role {
            Role::Full => 0,
            Role::Tagged if ending != Dfa::UNKNOWN => {
                self.registers.advance(held, &self.moved[..count], self.broadcast.trails.as_slice(), &mut self.key);
                self.registers.action(ending, &mut self.data)
            }
            _ => ending,
        };
        let next = if count == 0 { 0 } else { self.states.intern(self.key.as_slice()) };
        self.work += 8 + 2 * count;
        let bundle = &mut self.bundles[bundle];
        (bundle.known_for, bundle.next, bundle.output) = (known_for + 1, next, output);
    }

    /// Lists a bundle's points in `moved`, without those that an earlier one makes redundant.
    fn gather(&mut self, mut bundle: usize) -> usize {
        let end = self.moved.len();
        let mut start = end;
        while bundle != 0 {
            start -= 1;
            self.moved[start] = self.broadcast.points[self.bundles[bundle].point as usize];
            bundle = self.bundles[bundle].parent as usize;
        }
        if end - start > 1 && !matches!(self.role, Role::Anchored | Role::Unanchored | Role::Tagged) {
            sort_down(&mut self.moved[start..]);
        }
        self.round += 1;
        let mut count = 0;
        while start < end {
            let point = self.moved[start];
            let ladder = self.program.ladder[point.next as usize];
            let reached = &mut self.reached[if ladder == 0 { point.next } else { ladder } as usize];
            if reached.0 != self.round || reached.1 < point.next {
                *reached = (self.round, point.next);
                self.moved[count] = point;
                count += 1;
            }
            start += 1;
        }
        count
    }
}

/// For each column, the kind that it leaves behind and the kind that it is when ahead.
pub(super) fn kinds(alphabet: &Alphabet, backwards: bool) -> Box<[(Kind, Kind)]> {
    let sides = |letter: &Letter| if backwards { (letter.ahead, letter.behind) } else { (letter.behind, letter.ahead) };
    [(Kind::Edge, Kind::Edge); Dfa::LETTERS].into_iter().chain(alphabet.letters.iter().map(sides)).collect()
}

/// Puts a plain set in its one order. Broadcast leaves it nearly sorted.
fn sort_down(points: &mut [Point]) {
    if points.len() > 48 {
        return sort_by_key(points, &|point| (!point.next).into());
    }
    let mut sorted = 1;
    while sorted < points.len() {
        let point = points[sorted];
        let mut i = sorted;
        while i > 0 && points[i - 1].next < point.next {
            points[i] = points[i - 1];
            i -= 1;
        }
        points[i] = point;
        sorted += 1;
    }
}
