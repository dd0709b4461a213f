//! Broadcast on compact point sets.

use crate::alphabet::Alphabet;
use crate::collections::{Words, sort_by_key, zeros};
use crate::program::{Node, Program};
use crate::symbol::{Kind, Look};

/// A point that has come to rest before a symbol or at an end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    /// The symbol's class, or the rule that ended.
    pub(super) what: u32,
    /// Where the point is once it has moved over the symbol.
    pub(super) next: u32,
    /// The place in the state that it came from.
    pub(super) origin: u32,
    /// The last tag that it passed, as an index into the trails; zero for none.
    pub(super) trail: u32,
}

pub(crate) struct Broadcast<'p> {
    nodes: &'p [Node],
    /// The round in which each node was last entered.
    entered: Box<[u32]>,
    round: u32,
    waiting: Box<[(u32, u32)]>,
    /// Points before symbols, in order of preference: the first `count` entries.
    pub(super) points: Box<[Point]>,
    pub(crate) count: usize,
    /// Trailing points, in order of preference.
    pub(crate) ends: Vec<Point>,
    /// Whether the body of each look-around matches here, where that is known.
    pub(crate) verdicts: Box<[Option<bool>]>,
    /// The gates that points have stopped at, because they have no verdict.
    pub(super) stopped: Words,
    /// Triples of a slot, the index of the triple before it, and how many lead up to it.
    pub(super) trails: Words,
    /// Whether an assertion was met. If not, the result holds in every context.
    pub(super) gated: bool,
    /// Nodes entered in all rounds.
    pub(crate) work: usize,
    /// The nodes that the last round entered.
    #[cfg(feature = "inspect")]
    pub(crate) met: Words,
}

impl<'p> Broadcast<'p> {
    pub(crate) fn new(program: &'p Program) -> Self {
        let len = program.nodes.len();
        Self {
            nodes: &program.nodes,
            entered: zeros(len),
            round: 0,
            waiting: vec![(0, 0); len].into(),
            points: vec![Point::default(); len].into(),
            count: 0,
            ends: Vec::new(),
            verdicts: Box::new([]),
            stopped: Words::default(),
            trails: Words { items: zeros(64), len: 3 },
            gated: false,
            work: 0,
            #[cfg(feature = "inspect")]
            met: Words::default(),
        }
    }

    /// Where the points are after a move over a letter, as a plain set in its one order.
    pub(crate) fn moved_over(&self, alphabet: &Alphabet, letter: usize, program: &Program) -> Vec<u32> {
        let (symbols, mut moved) = (alphabet.letters[letter].symbols, Vec::new());
        for point in &self.points[..self.count] {
            if alphabet.symbols[point.what as usize].meets(symbols) {
                moved.push(point.next);
            }
        }
        if moved.len() > 1 {
            sort_by_key(&mut moved, &|&place| program.rank(place));
            moved.dedup_by_key(|place| program.family(*place));
        }
        moved
    }

    /// Broadcasts a point from each of `places` in turn, entering each node once. With `cut`,
    /// the points behind the first trailing point are dropped.
    #[inline(always)]
    pub(super) fn run(&mut self, places: &[u32], behind: Kind, ahead: Kind, cut: bool) {
        self.run_in(places, Look::between(behind, 1 << ahead as u8), cut);
    }

    /// As `run`, where a point passes only the assertions that hold in all of `contexts`.
    pub(crate) fn run_in(&mut self, places: &[u32], contexts: Look, cut: bool) {
        self.round += 1;
        self.count = 0;
        self.gated = false;
        self.ends.clear();
        self.trails.len = 3;
        self.stopped.len = 0;
        #[cfg(feature = "inspect")]
        {
            self.met.len = 0;
        }
        let mut origin = 0;
        while (origin as usize) < places.len() {
            let (mut id, mut trail) = (places[origin as usize], 0);
            let mut depth = 0;
            loop {
                if self.entered[id as usize] != self.round {
                    self.entered[id as usize] = self.round;
                    self.work += 1;
                    #[cfg(feature = "inspect")]
                    self.met.push(id);
                    match self.nodes[id as usize] {
                        Node::Symbol { class, next } => {
                            self.points[self.count] = Point { what: class.0, next, origin, trail };
                            self.count += 1;
                        }
                        Node::Fork { first, second } => {
                            self.waiting[depth] = (second, trail);
                            depth += 1;
                            id = first;
                            continue;
                        }
                        Node::Look { look, next } => {
                            self.gated = true;
                            if look.0 & contexts.0 == contexts.0 {
                                id = next;
                                continue;
                            }
                        }
                        Node::Gate { gate, next } => {
                            self.gated = true;
                            match self.verdicts.get(gate.id as usize) {
                                Some(&Some(verdict)) if verdict == gate.negative => {}
                                Some(Some(_)) => {
                                    id = next;
                                    continue;
                                }
                                _ => self.stopped.push(id),
                            }
                        }
                        Node::Tag { slot, next } => {
                            self.trails.push(slot);
                            self.trails.push(trail);
                            self.trails.push(self.trails.items[trail as usize + 2] + 1);
                            (id, trail) = (next, self.trails.len as u32 - 3);
                            continue;
                        }
                        Node::End => {
                            self.ends.push(Point { what: id, next: id, origin, trail });
                            if cut {
                                return;
                            }
                        }
                    }
                }
                if depth == 0 {
                    break;
                }
                depth -= 1;
                (id, trail) = self.waiting[depth];
            }
            origin += 1;
        }
    }
}
