//! The point-set engine: where a DFA would be too large, the points themselves are the state.
//!
//! This is the explorer's broadcast and move, done at run time in memory that the caller lends.
//! A step enters each node once, so a search takes time in proportion to haystack times pattern.

use pointed_format::points::{self as format, Count, END, FORK, GATE, LOOK, Node, SYMBOL, TAG};
use pointed_format::symbol::{Kind, Members, holds, read_sides};

/// What is known of a gate at one offset.
pub(crate) const UNASKED: u32 = 0;
pub(crate) const ASKED: u32 = 1;
pub(crate) const FAILS: u32 = 2;
pub(crate) const MATCHES: u32 = 3;
/// Lets a point pass whatever its sign.
pub(crate) const EITHER: u32 = 4;

/// Calls its argument with zeroed words and offsets on the stack.
pub type Lend = fn(&mut dyn FnMut(&mut [u32], &mut [usize]));

/// A [`Lend`]. It has a frame of its own, so that a search that stays in the DFAs does not pay for it.
#[inline(never)]
pub fn lend<const WORDS: usize, const OFFSETS: usize>(work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
    work(&mut [0; WORDS], &mut [0; OFFSETS]);
}

/// A threaded expression, in the format of [`pointed_format::points`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Points {
    pub nodes: &'static [u8],
    pub counts: &'static [u8],
    pub classes: &'static [u8],
    pub looks: &'static [u8],
    /// Empty if there is no assertion.
    pub kinds: &'static [u8],
    /// The node where a match starts.
    pub start: u32,
    /// How many nodes there are, those of the counts included.
    pub len: u32,
    /// The most points at once.
    pub width: usize,
    /// The most forks that a broadcast must come back to.
    pub depth: usize,
    /// Whether an iterator that has read far remembers doomed points, and not the runs of a DFA.
    pub dooms: bool,
    /// Lends the memory for a search.
    pub lend: Lend,
}

impl Points {
    /// For a pattern whose machines are all complete.
    pub const NONE: &Self = &Self {
        nodes: &[],
        counts: &[],
        classes: &[],
        looks: &[],
        kinds: &[],
        start: 0,
        len: 0,
        width: 0,
        depth: 0,
        dooms: false,
        lend: lend::<0, 0>,
    };

    #[inline]
    pub(crate) const fn stored(&self) -> u32 {
        (self.nodes.len() / size_of::<Node>()) as u32
    }

    /// The node where a match or, with `unanchored`, a search starts.
    #[inline]
    pub(crate) const fn entry(&self, unanchored: bool) -> u32 {
        if unanchored { self.stored().wrapping_sub(2) } else { self.start }
    }

    #[inline(always)]
    pub(crate) const fn node(&self, id: u32) -> Node {
        if id < self.stored() || self.counts.is_empty() { Node(long(self.nodes, id as usize)) } else { self.copy(id) }
    }

    /// A node of a count. On a small chip, one copy of this serves all callers.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    const fn copy(&self, id: u32) -> Node {
        let mut counts: &[Count] = self.counts.as_chunks().0.as_chunks().0;
        while let Some((low @ [_, ..], high @ [middle, ..])) = counts.split_at_checked(counts.len() / 2) {
            counts = if u32::from_le_bytes(middle[format::FIRST]) <= id { high } else { low };
        }
        let [count] = counts else { return Node(0) };
        let (optional, past) = (u32::from_le_bytes(count[format::OPTIONAL]), u32::from_le_bytes(count[format::PAST]));
        let model = u32::from_le_bytes(count[format::MODEL]);
        let is_fork = id >= optional && (id - optional).is_multiple_of(2);
        let node = Node(long(self.nodes, model as usize + is_fork as usize));
        match is_fork {
            true if node.operand() == model => node.linked(id + 1, node.next()),
            true => node.linked(node.operand(), id + 1),
            false if id + 1 < past => node.linked(node.operand(), id + 1),
            false => node,
        }
    }

    /// False only if a point that passes the node `id` is sure to die on `symbol`.
    fn may_go_on(&self, mut id: u32, symbol: Option<usize>) -> bool {
        let (word, bit) = member(symbol);
        loop {
            count!(Points, 1);
            let node: Node = self.node(id);
            id = match node.kind() {
                // A loop has a fork, so this ends.
                TAG | LOOK | GATE => node.next(),
                kind => return kind != SYMBOL || long(self.classes, 4 * node.operand() as usize + word) & bit != 0,
            };
        }
    }

    /// Every place that a point of a match can have after `symbol`.
    pub(crate) fn places_after(&self, symbol: usize) -> impl Iterator<Item = u32> {
        let ((word, bit), restarts) = (member(Some(symbol)), self.entry(true)..self.stored());
        let nodes = (0..self.len).filter(move |id| !restarts.contains(id)).map(|id| self.node(id));
        count!(Points, self.len as usize);
        nodes
            .filter(move |node| {
                node.kind() == SYMBOL && long(self.classes, 4 * node.operand() as usize + word) & bit != 0
            })
            .map(Node::next)
    }

    /// Whether a point reaches an end whatever comes next, and can do nothing else or, with `cut`, nothing that it prefers.
    /// `passes` says whether it is sure to pass a gate, and its sign.
    pub(crate) fn is_over(&self, mut place: u32, cut: bool, passes: impl Fn(usize, bool) -> bool) -> bool {
        for _ in 0..self.len {
            count!(Points, 1);
            let node: Node = self.node(place);
            place = match node.kind() {
                TAG => node.next(),
                GATE if passes(node.operand() as usize / 2, node.operand() % 2 == 1) => node.next(),
                FORK if cut => node.operand(),
                kind => return kind == END,
            };
        }
        false
    }

    /// The kinds of a symbol, or of the edge of the input, when it stands behind and ahead.
    #[inline(always)]
    pub(crate) const fn kinds(&self, symbol: Option<usize>) -> (u8, u8) {
        match symbol {
            Some(symbol) if symbol < self.kinds.len() => read_sides(self.kinds[symbol]),
            _ => (Kind::Edge as u8, Kind::Edge as u8),
        }
    }
}

#[inline(always)]
const fn long(data: &[u8], index: usize) -> u64 {
    let longs = data.as_chunks().0;
    if index < longs.len() { u64::from_le_bytes(longs[index]) } else { 0 }
}

/// The word of a class that has the bit for a symbol, and that bit.
#[inline(always)]
const fn member(symbol: Option<usize>) -> (usize, u64) {
    // In context, a byte beyond ASCII belongs to the classes of the bare byte.
    match symbol {
        Some(symbol @ 0..256) => (symbol / 64, 1 << (symbol % 64)),
        Some(symbol) => (2 + symbol / 64 % 2, 1 << (symbol % 64)),
        None => (0, 0),
    }
}

#[inline(always)]
const fn put<T: Copy>(items: &mut [T], index: usize, item: T) {
    if index < items.len() {
        items[index] = item;
    }
}

/// Cuts `len` items off the front of `rest`.
#[allow(clippy::mem_replace_with_default, reason = "`mem::take` is no `const fn`")]
const fn take<'a, T>(rest: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    match core::mem::replace(rest, &mut []).split_at_mut_checked(len) {
        Some((front, back)) => {
            *rest = back;
            front
        }
        None => &mut [],
    }
}

/// The most preferred trailing point of a step.
#[derive(Clone, Copy)]
pub(crate) struct Ending {
    pub(crate) rule: u32,
    /// The point that it came from.
    origin: usize,
    /// One bit for each carried slot whose tag it passed.
    tags: u32,
}

/// An ordered list of points, each carrying some offsets.
pub(crate) struct Engine<'a> {
    program: &'a Points,
    /// One bit for each node that the last step entered.
    pub(crate) entered: &'a mut [u32],
    waiting: &'a mut [[u32; 2]],
    places: &'a mut [u32],
    spare_places: &'a mut [u32],
    pub(crate) count: usize,
    offsets: &'a mut [usize],
    spare_offsets: &'a mut [usize],
    /// Each point carries this many slots, from `first_slot`. Slot 0 is where its match started.
    pub(crate) carried: usize,
    pub(crate) first_slot: usize,
}

impl<'a> Engine<'a> {
    /// An engine with no points. They carry as many slots as `offsets` has room for, up to `most`.
    pub(crate) const fn new(
        program: &'a Points,
        mut words: &'a mut [u32],
        mut offsets: &'a mut [usize],
        most: usize,
    ) -> Self {
        let half = offsets.len() / 2;
        Self {
            program,
            entered: take(&mut words, program.len.div_ceil(32) as usize),
            waiting: take(&mut words, 2 * program.depth).as_chunks_mut().0,
            places: take(&mut words, program.width),
            spare_places: words,
            count: 0,
            offsets: take(&mut offsets, half),
            spare_offsets: offsets,
            carried: match half.checked_div(program.width) {
                Some(carried) if carried < most => carried,
                _ => most,
            },
            first_slot: 0,
        }
    }

    /// Adds a least preferred point, whose slots all hold `offset`.
    pub(crate) const fn add(&mut self, place: u32, offset: usize) {
        put(self.places, self.count, place);
        let mut slot = 0;
        while slot < self.carried {
            put(self.offsets, self.count * self.carried + slot, offset);
            slot += 1;
        }
        self.count += 1;
    }

    /// Puts points whose one slot is unset before all others, and drops the others that `is_among` them.
    pub(super) fn put_first(&mut self, places: impl Iterator<Item = u32>, is_among: impl Fn(u32) -> bool) {
        let others = self.places.iter().copied().zip(self.offsets.iter().copied()).take(self.count);
        let points = places.map(|place| (place, usize::MAX)).chain(others.filter(|point| !is_among(point.0)));
        let free = self.spare_places.iter_mut().zip(self.spare_offsets.iter_mut());
        self.count = free.zip(points).map(|((place, offset), point)| (*place, *offset) = point).count();
        core::mem::swap(&mut self.places, &mut self.spare_places);
        core::mem::swap(&mut self.offsets, &mut self.spare_offsets);
    }

    /// The offset that a point carries first.
    pub(crate) fn start_of(&self, point: usize) -> Option<usize> {
        self.offsets.get(point * self.carried).copied().filter(|_| point < self.count)
    }

    /// Whether there is a point besides those that were put first.
    pub(super) fn has_others(&self) -> bool {
        self.offsets.get(self.count.wrapping_sub(1)).is_some_and(|&start| start != usize::MAX)
    }

    /// Whether some point can still lead to a match, after a symbol of this kind.
    pub(super) fn is_live(&self, behind: u8) -> bool {
        self.places().iter().any(|&place| self.program.node(place).is_live(behind))
    }

    /// Where the points are.
    pub(crate) fn places(&self) -> &[u32] {
        self.places.get(..self.count).unwrap_or_default()
    }

    /// A slot of the trailing point of the last step, which was taken at offset `at`.
    pub(crate) fn slot(&self, ending: Ending, slot: usize, at: usize) -> usize {
        let inherited = self.spare_offsets.get(ending.origin * self.carried + slot);
        inherited.filter(|_| ending.tags >> (slot % 32) & 1 == 0).map_or(at, |&offset| offset)
    }

    /// The nodes that the last step entered, with their numbers.
    fn entered_nodes(&self) -> impl Iterator<Item = (u32, Node)> {
        let was_entered =
            |id: &u32| self.entered.get((id / 32) as usize).is_some_and(|word| word >> (id % 32) & 1 == 1);
        (0..self.program.len).filter(was_entered).map(|id| (id, self.program.node(id)))
    }

    /// False only if the last step, over `symbol`, comes to the same whatever the verdict on `gate`.
    pub(super) fn depends_on(&self, gate: usize, symbol: Option<usize>) -> bool {
        let mut gates =
            self.entered_nodes().filter(|(_, node)| node.kind() == GATE && node.operand() as usize / 2 == gate);
        gates.any(|(id, _)| self.program.may_go_on(id, symbol))
    }

    /// Adds to `symbols` those that the points of the last step could have moved over.
    pub(crate) fn admitted(&self, symbols: &mut Members) {
        for (_, node) in self.entered_nodes() {
            let class =
                self.program.classes.as_chunks::<32>().0.get(node.operand() as usize).filter(|_| node.kind() == SYMBOL);
            symbols.iter_mut().zip(class.into_iter().flatten()).for_each(|(all, members)| *all |= members);
        }
    }

    /// Broadcasts each point and moves it over `symbol`. With `cut`, the points behind the first
    /// trailing point are dropped.
    pub(crate) const fn step(&mut self, behind: u8, symbol: Option<usize>, at: usize, cut: bool) -> Option<Ending> {
        self.step_through::<false>(behind, symbol, at, cut, &mut [])
    }

    /// The same for a program with gates. If a point meets one with no verdict, then every such gate that any point
    /// can meet is marked as asked, and the points stay where they are.
    pub(crate) const fn step_through<const GATED: bool>(
        &mut self,
        behind: u8,
        symbol: Option<usize>,
        at: usize,
        cut: bool,
        verdicts: &mut [u32],
    ) -> Option<Ending> {
        let (program, mut has_asked) = (self.program, false);
        let ahead = program.kinds(symbol).1;
        let (member_word, member) = member(symbol);
        let mut word = 0;
        while word < self.entered.len() {
            self.entered[word] = 0;
            word += 1;
        }
        let (mut ending, mut moved, mut origin) = (None, 0, 0);
        'points: while origin < self.count && origin < self.places.len() {
            let mut id = self.places[origin];
            let mut tags = (id == program.entry(true)) as u32;
            let mut depth = 0;
            loop {
                let (word, bit) = ((id / 32) as usize, 1 << (id % 32));
                if word < self.entered.len() && self.entered[word] & bit == 0 {
                    self.entered[word] |= bit;
                    let node = program.node(id);
                    let (kind, a, b) = (node.kind(), node.operand(), node.next());
                    if kind == SYMBOL {
                        if long(program.classes, 4 * a as usize + member_word) & member != 0 {
                            put(self.spare_places, moved, b);
                            self.carry(origin, moved, tags, at);
                            moved += 1;
                        }
                    } else if kind == FORK {
                        put(self.waiting, depth, [b, tags]);
                        (id, depth) = (a, depth + 1);
                        continue;
                    } else if kind == TAG {
                        let slot = (a as usize).wrapping_sub(self.first_slot);
                        (id, tags) = (b, if slot < self.carried { tags | 1 << (slot % 32) } else { tags });
                        continue;
                    } else if kind == LOOK {
                        if holds(long(program.looks, a as usize), behind, ahead) {
                            id = b;
                            continue;
                        }
                    } else if GATED && kind == GATE {
                        let gate = (a / 2) as usize;
                        let verdict = if gate < verdicts.len() { verdicts[gate] } else { FAILS };
                        if verdict < FAILS {
                            put(verdicts, gate, ASKED);
                            has_asked = true;
                        }
                        if verdict != FAILS + a % 2 {
                            id = b;
                            continue;
                        }
                    } else if ending.is_none() {
                        ending = Some(Ending { rule: id, origin, tags });
                        if cut && !has_asked {
                            break 'points;
                        }
                    }
                }
                depth = depth.wrapping_sub(1);
                if depth >= self.waiting.len() {
                    break;
                }
                [id, tags] = self.waiting[depth];
            }
            origin += 1;
        }
        if has_asked {
            return None;
        }
        core::mem::swap(&mut self.places, &mut self.spare_places);
        core::mem::swap(&mut self.offsets, &mut self.spare_offsets);
        self.count = moved;
        ending
    }

    #[inline(always)]
    const fn carry(&mut self, from: usize, to: usize, tags: u32, at: usize) {
        let mut slot = 0;
        while slot < self.carried {
            let source = from * self.carried + slot;
            let inherits = tags >> (slot % 32) & 1 == 0 && source < self.offsets.len();
            put(self.spare_offsets, to * self.carried + slot, if inherits { self.offsets[source] } else { at });
            slot += 1;
        }
    }
}
