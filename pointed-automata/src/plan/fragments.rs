//! Chooses a rule's fragments: a few short literals, of which every match holds one.
//!
//! Letter frequencies do not know that `Mozilla` is common. But rules are written for their text, so what
//! many rules of a set have in common is taken to be common there too.

use pointed_format::index::{Fragment, MAX_KEY};

use super::backtrack::{Backtrack, Instruction, byte_of};
use super::frequency::share;
use super::needs::Reach;
use super::profile::Spellings;
use crate::collections::{ByteSet, sort_by_key, zeros};
use crate::expression::Expr;
use crate::symbol::{ClassId, Classes};

/// The most fragments that the choices after one place are written out to.
const MAX_VARIANTS: usize = 12;
/// A rule whose fragments are guessed to stand at more of the offsets than this gets none.
const MAX_RATE: f32 = 4e-3;
/// Neighbouring bytes go together, so each rules out less than its share says.
const DAMPING: f64 = 0.6;
/// The share of offsets that is taken to hold a literal which every rule has.
const SHARED_RATE: f32 = 0.01;
/// Only so many stretches of one pattern are looked at.
const MAX_STRETCHES: usize = 64;

/// The fragments of one rule.
#[derive(Clone, Debug)]
pub(crate) struct Fragments {
    pub(crate) list: Vec<Fragment>,
    pub(crate) reach: Reach,
}

/// How many rules have each one to four bytes in a row, by their hash.
pub(crate) struct Grams {
    all: u32,
    rules: Box<[u32]>,
    last_rule: Box<[u32]>,
    /// By `mask << 8 | value`: a byte's share and its damped share, once known.
    shares: Box<[(f32, f32)]>,
}

/// Whether a byte under this mask has one value, but for its case.
#[inline(always)]
pub(crate) fn is_literal(mask: u64) -> bool {
    (mask | 0x20) & 0xFF == 0xFF
}

/// The mask and value that cover the one-byte members of a class, unless it has many wider ones.
fn cover(classes: &Classes, id: ClassId) -> Option<(u64, u64)> {
    let class = classes.get(id);
    let few_wide = class.wide.len() <= 2 && class.wide.iter().all(|range| range.start() == range.end());
    class.bytes.cover().filter(|_| few_wide).map(|(ignored, value)| ((!ignored).into(), (value & !ignored).into()))
}

impl Grams {
    #[inline(always)]
    fn gram(&self, word: u64, len: u32) -> usize {
        ((((word | 0x2020_2020) & ((1 << (8 * len)) - 1)) * 0x9E37_79B1) >> 16) as usize & (self.rules.len() - 1)
    }

    /// With a hash of so many bits.
    pub(crate) fn new(bits: u32) -> Self {
        Self { all: 0, rules: zeros(1 << bits), last_rule: zeros(1 << bits), shares: vec![(0.0, 0.0); 1 << 16].into() }
    }

    /// Counts the ops of one more rule.
    pub(crate) fn add(&mut self, ops: &[Instruction], classes: &Classes) {
        let (mut word, mut run) = (0, 0);
        self.all += 1;
        for &op in ops {
            let (mut len, mut mask, mut value) = match op {
                Instruction::Literal(len, mask, value) => (len, mask, value),
                Instruction::Class(id) => cover(classes, id).map_or((1, 0, 0), |cover| (1, cover.0, cover.1)),
                Instruction::Tag(..) => continue,
                _ => (1, 0, 0),
            };
            while len > 0 {
                (word, run) = (word >> 8 | (value & 0xFF) << 24, if is_literal(mask) { run + 1 } else { 0 });
                let mut size = if run < 4 { run } else { 4 };
                while size > 0 {
                    let gram = self.gram(word >> (32 - 8 * size), size);
                    self.rules[gram] += (self.last_rule[gram] != self.all) as u32;
                    (self.last_rule[gram], size) = (self.all, size - 1);
                }
                (len, mask, value) = (len - 1, mask >> 8, value >> 8);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn share(&mut self, mask: u64, value: u64) -> (f32, f32) {
        let known = &mut self.shares[((mask & 0xFF) << 8 | value & 0xFF) as usize];
        if known.0 == 0.0 {
            let share = share(ByteSet::covered(!mask as u8, value as u8));
            *known = (share as f32, share.powf(DAMPING) as f32);
        }
        *known
    }
}

/// Some bytes from a place on.
#[derive(Clone, Copy, Default)]
struct Window {
    mask: u64,
    value: u64,
    len: u8,
}

impl Window {
    /// With the first `len` bytes of `mask` and `value` after it, as far as there is room.
    fn and(self, len: u8, mask: u64, value: u64) -> Self {
        if self.len == 8 {
            return self;
        }
        let len = if self.len + len < 8 { self.len + len } else { 8 };
        Self { mask: self.mask | mask << (8 * self.len), value: self.value | value << (8 * self.len), len }
    }
}

/// A place for fragments to start, and how it is reached.
#[derive(Clone, Copy)]
struct Place {
    op: usize,
    /// Bytes of the op that are left out.
    skip: u8,
    entry: usize,
    back: usize,
    proves: bool,
}

/// Places of which every match passes one.
#[derive(Default)]
struct Cut {
    places: Vec<Place>,
    score: f32,
    rate: f32,
}

struct Chooser<'a> {
    ops: &'a [Instruction],
    classes: &'a Classes,
    grams: &'a mut Grams,
    /// The windows from the last place, each with whether it spells a character beyond ASCII that stands
    /// for a class.
    windows: Vec<(Window, bool)>,
    /// Whether no line feed may stand before a fragment.
    within_line: bool,
}

/// `None` if the rule has no literal that is worth looking for.
pub(crate) fn fragments(
    rule: usize,
    program: &Backtrack,
    spellings: &Spellings<'_>,
    grams: &mut Grams,
) -> Option<Fragments> {
    let mut chooser =
        Chooser { ops: &program.ops, classes: spellings.classes, grams, windows: Vec::new(), within_line: false };
    let cut = chooser.cut(1, program.ops.len(), true).filter(|cut| cut.rate <= MAX_RATE)?;
    Some(spell_out(cut, rule, &mut chooser, spellings))
}

/// Fragments that no line feed comes before, in any match. They may be as common as those of a few rules.
pub(super) fn within_line(program: &Backtrack, spellings: &Spellings<'_>) -> Option<Vec<Fragment>> {
    let (ops, classes, grams) = (&program.ops, spellings.classes, &mut Grams::new(14));
    // Each branch that ends the pattern counts as a rule.
    let mut ends = vec![false; ops.len()];
    for (index, &op) in ops.iter().enumerate().rev() {
        ends[index] = op == Instruction::Match || matches!(op, Instruction::Jump(target) if ends[target]);
    }
    let mut ends = ends.into_iter();
    ops.split_inclusive(|_| ends.next() == Some(true)).for_each(|branch| grams.add(branch, classes));
    let mut chooser = Chooser { ops, classes, grams, windows: Vec::new(), within_line: true };
    let cut = chooser.cut(1, ops.len(), false).filter(|cut| cut.rate <= 4.0 * MAX_RATE)?;
    Some(spell_out(cut, 0, &mut chooser, spellings).list)
}

fn may_hold_line_feed(len: u8, mask: u64, value: u64) -> bool {
    (0..len).any(|byte| (mask >> (8 * byte)) as u8 & b'\n' == (value >> (8 * byte)) as u8)
}

/// The best fragments of up to `most` stretches, which are parted by runs and choices.
pub(super) fn each_stretch(
    program: &Backtrack,
    spellings: &Spellings<'_>,
    grams: &mut Grams,
    most: usize,
    max_len: usize,
) -> Vec<Fragments> {
    let mut chooser =
        Chooser { ops: &program.ops, classes: spellings.classes, grams, windows: Vec::new(), within_line: false };
    let (mut cuts, mut from) = (Vec::new(), 1);
    for _ in 0..MAX_STRETCHES {
        let is_straight =
            |op: &&Instruction| !matches!(op, Instruction::Run(..) | Instruction::Branch { .. } | Instruction::Match);
        let to = match program.ops[from] {
            Instruction::Match => break,
            Instruction::Branch { join, .. } => join,
            _ => from + 1 + program.ops[from + 1..].iter().take_while(is_straight).count(),
        };
        cuts.extend(
            (to - from <= 8 * max_len)
                .then(|| chooser.cut(from, to, false))
                .flatten()
                .filter(|cut| cut.rate <= MAX_RATE),
        );
        from = to;
    }
    let mut order: Vec<usize> = (0..cuts.len()).collect();
    sort_by_key(&mut order, &|&index| cuts[index].score.to_bits().into());
    let all = order.into_iter().map(|index| spell_out(core::mem::take(&mut cuts[index]), 0, &mut chooser, spellings));
    all.filter(|fragments| fragments.list.len() <= max_len).take(most).collect()
}

fn spell_out(cut: Cut, rule: usize, chooser: &mut Chooser<'_>, spellings: &Spellings<'_>) -> Fragments {
    let (mut list, mut last) = (Vec::new(), 0);
    for Place { op, skip, entry, back, proves } in cut.places {
        chooser.spell(op, skip);
        let (rule, entry, back) = (rule as u16, entry as u16, (back + usize::from(skip)) as u8);
        list.extend(chooser.windows.iter().map(|&(Window { mask, value, .. }, _)| Fragment {
            mask,
            value,
            rule,
            entry,
            back,
            proves,
        }));
        last = last.max(op);
    }
    let mut reach = Reach::NONE;
    for (index, &op) in chooser.ops[..=last].iter().enumerate() {
        reach = reach.and(match op {
            Instruction::Literal(len, mask, value) => {
                ((0..len).fold(ByteSet::EMPTY, |all, index| all | byte_of(mask, value, index)), Some(len.into()))
            }
            Instruction::Class(id) if index < last => spellings.extent(&Expr::Symbol(id)),
            Instruction::Run(id, count) if index < last => {
                spellings.extent(&Expr::Repeat(Box::new(Expr::Symbol(id)), count))
            }
            Instruction::Jump(target) if target < index => (ByteSet::EMPTY, None),
            Instruction::GiveUp => (ByteSet::ALL, None),
            _ => continue,
        });
    }
    Fragments { list, reach }
}

impl Chooser<'_> {
    /// The best cut of the ops `from..to`. With `free`, a match may start with the op `from`.
    fn cut(&mut self, from: usize, to: usize, mut free: bool) -> Option<Cut> {
        let (mut best, mut op) = (None::<Cut>, from);
        let mut place = Place { op, skip: 0, entry: op, back: 0, proves: free };
        let mut passed = from;
        while op < to {
            if self.within_line && self.ops[passed..=op].iter().any(|&op| self.may_end_line(op)) {
                break;
            }
            passed = op + 1;
            let (mut next, mut bytes) = (op + 1, None);
            match self.ops[op] {
                Instruction::Literal(len, ..) => {
                    (0..len).for_each(|skip| self.consider(Place { op, skip, ..place }, &mut best));
                    (free, bytes) = (false, Some(len.into()));
                }
                Instruction::Class(id) => {
                    self.consider(Place { op, ..place }, &mut best);
                    (free, bytes) = (false, self.classes.get(id).wide.is_empty().then_some(1));
                }
                Instruction::Run(_, count) => {
                    self.consider(Place { op, ..place }, &mut best);
                    free &= count.min == 0;
                }
                Instruction::Branch { join, .. } => {
                    let each = self.each_branch(op, join, free);
                    best = each.into_iter().chain(best).reduce(|a, b| if a.score < b.score { a } else { b });
                    (free, next) = (false, join);
                }
                Instruction::Tag(..) => bytes = Some(0),
                Instruction::Look(_) | Instruction::Gate(_) => (free, bytes) = (false, Some(0)),
                Instruction::Switch => {}
                _ => free = false,
            }
            // A test starts as far back as the distance is known, so that it sees the whole literal.
            place = match bytes {
                Some(bytes) if place.back + bytes < 200 => Place { back: place.back + bytes, ..place },
                _ => Place { entry: next, back: 0, proves: free, ..place },
            };
            op = next;
        }
        best
    }

    fn may_end_line(&self, op: Instruction) -> bool {
        match op {
            Instruction::Literal(len, mask, value) => may_hold_line_feed(len, mask, value),
            Instruction::Class(id) | Instruction::Run(id, _) => self.classes.get(id).bytes.contains(b'\n'),
            _ => op == Instruction::GiveUp,
        }
    }

    /// The cuts of all the branches of the choice `op..end` together.
    fn each_branch(&mut self, mut op: usize, end: usize, free: bool) -> Option<Cut> {
        let mut all = Cut::default();
        loop {
            let other = match self.ops[op] {
                Instruction::Branch { other, join } if join == end && op < end => Some(other),
                _ => None,
            };
            // An empty branch has no cut. A repeat has one, so its body is not looked at.
            (other != Some(end) && other != Some(op + 2)).then_some(())?;
            let (from, to) = other.map_or((op, end), |other| (op + 1, other));
            let mut one = self.cut(from, to, free)?;
            all.places.append(&mut one.places);
            (all.score, all.rate) = (all.score + one.score, all.rate + one.rate);
            let Some(other) = other else { return Some(all) };
            op = other;
        }
    }

    fn consider(&mut self, place: Place, best: &mut Option<Cut>) {
        self.spell(place.op, place.skip);
        let (mut score, mut rate, mut index) = (0.0, 0.0, 0);
        while index < self.windows.len() {
            let (Window { mut mask, mut value, len }, is_wide) = self.windows[index];
            index += 1;
            if len == 0 || !is_literal(mask) {
                return;
            }
            let (mut plain, mut damped, mut keyed, mut rules, mut byte) = (1.0, 1.0, 0.0, u32::MAX, 0);
            while byte < len && !is_wide {
                let shares = self.grams.share(mask, value);
                (plain, damped) = (plain * shares.0, damped * shares.1);
                let literal = ((mask | 0x2020_2020) as u32).trailing_ones() / 8;
                if (literal == 4 || byte == 0) && self.grams.rules[self.grams.gram(value, literal)] < rules {
                    rules = self.grams.rules[self.grams.gram(value, literal)];
                }
                (byte, mask, value) = (byte + 1, mask >> 8, value >> 8);
                // What passes the key but not the whole fragment costs a little too.
                if byte == MAX_KEY {
                    keyed = 0.05 * damped;
                }
            }
            let shared = SHARED_RATE * rules.saturating_sub(1) as f32 / self.grams.all.max(1) as f32;
            // Each fragment makes the index a little blunter.
            score += 1e-9 + if is_wide { 0.0 } else { damped + keyed + shared };
            rate += if is_wide { 0.0 } else { plain };
        }
        if best.as_ref().is_none_or(|best| score < best.score) {
            *best = Some(Cut { places: vec![place], score, rate });
        }
    }

    /// Lists the windows that start `skip` bytes into an op.
    fn spell(&mut self, op: usize, skip: u8) {
        self.windows.clear();
        match self.ops[op] {
            Instruction::Literal(len, mask, value) => self.extend(
                op + 1,
                Window::default().and(len - skip, mask >> (8 * skip), value >> (8 * skip)),
                MAX_VARIANTS,
            ),
            _ => self.extend(op, Window::default(), MAX_VARIANTS),
        }
    }

    /// Lengthens a window by the ops from `op`, into no more than `room` windows but for wide ones.
    fn extend(&mut self, mut op: usize, mut window: Window, room: usize) {
        // Only so many ops that take no byte are passed.
        let mut fuel = 32;
        while window.len < 8 && fuel > 0 {
            fuel -= 1;
            let instruction = self.ops[op];
            op = match instruction {
                Instruction::Literal(len, mask, value) => {
                    window = window.and(len, mask, value);
                    op + 1
                }
                Instruction::Class(id) if self.over(id, 1, &mut window) => op + 1,
                Instruction::Run(id, count)
                    if self.over(id, count.min, &mut window) && count.max == Some(count.min) =>
                {
                    op + 1
                }
                Instruction::Tag(..) | Instruction::Look(_) | Instruction::Gate(_) => op + 1,
                Instruction::Jump(target) => target,
                Instruction::Branch { other, .. } if room >= 2 && window.len < MAX_KEY => {
                    self.extend(op + 1, window, room / 2);
                    return self.extend(other, window, room - room / 2);
                }
                _ => break,
            };
        }
        self.windows.push((window, false));
    }

    /// Lengthens a window by so many members of a class, if their length is known. A member beyond ASCII
    /// ends a window of its own.
    fn over(&mut self, id: ClassId, times: u32, window: &mut Window) -> bool {
        let Some((mask, value)) = cover(self.classes, id) else { return false };
        let wide = &self.classes.get(id).wide;
        if !wide.is_empty() && !is_literal(mask) {
            return false;
        }
        for _ in 0..times.min((8 - window.len).into()) {
            for range in wide.iter() {
                let mut bytes = [0; 8];
                let len = range.start().encode_utf8(&mut bytes).len();
                self.windows.push((window.and(len as u8, (1 << (8 * len)) - 1, u64::from_le_bytes(bytes)), true));
            }
            *window = window.and(1, mask, value);
        }
        true
    }
}
