//! Finds *required literals*: a few short ones, of which every match holds one.

use pointed_format::index::{Literal, MAX_KEY};

use super::grams::{Grams, cover, is_literal};
use super::ops::{Op, Path};
use super::reach::Reach;
use super::spelling::Spellings;
use crate::collections::sort_by_key;
use crate::symbol::{ClassId, Classes};

/// The most literals that the choices after one place are written out to.
const MAX_VARIANTS: usize = 12;
/// A rule whose literals are guessed to stand at more of the offsets than this gets none.
const MAX_RATE: f32 = 4e-3;
/// A pattern that has nothing rarer takes a literal such as `.` or `_`. Many lines lack even that, and asking costs little.
const MAX_LONE_RATE: f32 = 0.025;
/// The share of offsets that is taken to hold a literal which every rule has.
const SHARED_RATE: f32 = 0.01;
/// Only so many stretches of one pattern are looked at.
const MAX_STRETCHES: usize = 64;

/// Literals of which every match holds one.
#[derive(Clone, Debug)]
pub(crate) struct Literals {
    pub(crate) list: Vec<Literal>,
    /// Where they stand, as for [`Path::reach`].
    pub(crate) places: Vec<(usize, u8)>,
    pub(crate) reach: Reach,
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

/// A place for literals to start, and how it is reached.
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

/// The search for the literals of one path.
pub(crate) struct Finder<'a> {
    path: &'a Path,
    ops: &'a [Op],
    spellings: &'a Spellings<'a>,
    classes: &'a Classes,
    pub(crate) grams: &'a mut Grams,
    /// The windows from the last place, each with whether it spells a character beyond ASCII that stands
    /// for a class.
    windows: Vec<(Window, bool)>,
    /// Whether no line feed may stand before a literal.
    within_line: bool,
}

fn may_hold_line_feed(len: u8, mask: u64, value: u64) -> bool {
    (0..len).any(|byte| (mask >> (8 * byte)) as u8 & b'\n' == (value >> (8 * byte)) as u8)
}

impl<'a> Finder<'a> {
    pub(crate) fn new(path: &'a Path, spellings: &'a Spellings<'a>, grams: &'a mut Grams) -> Self {
        Self {
            path,
            ops: &path.ops,
            spellings,
            classes: spellings.classes,
            grams,
            windows: Vec::new(),
            within_line: false,
        }
    }

    /// The rarest literals, for the rule with this number. `None` if none are worth looking for.
    pub(crate) fn best(&mut self, rule: usize) -> Option<Literals> {
        let cut = self.cut(1, self.ops.len(), true).filter(|cut| cut.rate <= MAX_RATE)?;
        Some(self.spell_out(cut, rule))
    }

    /// Literals that no line feed comes before, in any match. They may be as common as those of a few rules.
    pub(crate) fn within_line(mut self) -> Option<Vec<Literal>> {
        // Each branch that ends the pattern counts as a rule.
        let mut ends = vec![false; self.ops.len()];
        for (index, &op) in self.ops.iter().enumerate().rev() {
            ends[index] = op == Op::Match || matches!(op, Op::Jump(target) if ends[target]);
        }
        let mut ends = ends.into_iter();
        self.ops.split_inclusive(|_| ends.next() == Some(true)).for_each(|branch| self.grams.add(branch, self.classes));
        self.within_line = true;
        let cut = self.cut(1, self.ops.len(), false).filter(|cut| cut.rate <= 4.0 * MAX_RATE)?;
        Some(self.spell_out(cut, 0).list)
    }

    /// The best literals of up to `most` stretches, which are parted by runs and choices. No list is longer than `max_len`.
    pub(crate) fn each_stretch(&mut self, most: usize, max_len: usize) -> Vec<Literals> {
        let (mut cuts, mut from) = (Vec::new(), 1);
        for _ in 0..MAX_STRETCHES {
            let is_straight = |op: &&Op| !matches!(op, Op::Run(..) | Op::Branch { .. } | Op::Match);
            let to = match self.ops[from] {
                Op::Match => break,
                Op::Branch { join, .. } => join,
                _ => from + 1 + self.ops[from + 1..].iter().take_while(is_straight).count(),
            };
            cuts.extend(
                (to - from <= 8 * max_len)
                    .then(|| self.cut(from, to, false))
                    .flatten()
                    .filter(|cut| cut.rate <= MAX_LONE_RATE),
            );
            from = to;
        }
        let mut order: Vec<usize> = (0..cuts.len()).collect();
        sort_by_key(&mut order, &|&index| cuts[index].score.to_bits().into());
        let first: Option<usize> = order.first().copied();
        order.retain(|&index| cuts[index].rate <= MAX_RATE || Some(index) == first);
        let all = order.into_iter().map(|index| self.spell_out(core::mem::take(&mut cuts[index]), 0));
        all.filter(|literals| literals.list.len() <= max_len).take(most).collect()
    }

    fn spell_out(&mut self, cut: Cut, rule: usize) -> Literals {
        let (mut list, mut places) = (Vec::new(), Vec::new());
        for Place { op, skip, entry, back, proves } in cut.places {
            self.spell(op, skip);
            let (rule, entry, back) = (rule as u16, entry as u16, (back + usize::from(skip)) as u8);
            list.extend(self.windows.iter().map(|&(Window { mask, value, .. }, _)| Literal {
                mask,
                value,
                rule,
                entry,
                back,
                proves,
            }));
            places.push((op, skip));
        }
        Literals { list, reach: self.path.reach(&places, self.spellings), places }
    }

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
                Op::Literal(len, ..) => {
                    (0..len).for_each(|skip| self.consider(Place { op, skip, ..place }, &mut best));
                    (free, bytes) = (false, Some(len.into()));
                }
                Op::Class(id) => {
                    self.consider(Place { op, ..place }, &mut best);
                    (free, bytes) = (false, self.classes.get(id).wide.is_empty().then_some(1));
                }
                Op::Run(_, count) => {
                    self.consider(Place { op, ..place }, &mut best);
                    free &= count.min == 0;
                }
                Op::Branch { join, .. } => {
                    let each = self.each_branch(op, join, free);
                    best = each.into_iter().chain(best).reduce(|a, b| if a.score < b.score { a } else { b });
                    (free, next) = (false, join);
                }
                Op::Tag(..) => bytes = Some(0),
                Op::Look(_) | Op::Gate(_) => (free, bytes) = (false, Some(0)),
                Op::Switch => {}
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

    fn may_end_line(&self, op: Op) -> bool {
        match op {
            Op::Literal(len, mask, value) => may_hold_line_feed(len, mask, value),
            Op::Class(id) | Op::Run(id, _) => self.classes.get(id).bytes.contains(b'\n'),
            _ => matches!(op, Op::GiveUp { .. }),
        }
    }

    /// The cuts of all the branches of the choice `op..end` together.
    fn each_branch(&mut self, mut op: usize, end: usize, free: bool) -> Option<Cut> {
        let mut all = Cut::default();
        loop {
            let other = match self.ops[op] {
                Op::Branch { other, join } if join == end && op < end => Some(other),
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
                // What passes the key but not the whole literal costs a little too.
                if byte == MAX_KEY {
                    keyed = 0.05 * damped;
                }
            }
            let shared = SHARED_RATE * rules.saturating_sub(1) as f32 / self.grams.all.max(1) as f32;
            // Each literal makes the index a little blunter.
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
            Op::Literal(len, mask, value) => self.extend(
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
        let mut left = 32;
        while window.len < 8 && left > 0 {
            left -= 1;
            let instruction = self.ops[op];
            op = match instruction {
                Op::Literal(len, mask, value) => {
                    window = window.and(len, mask, value);
                    op + 1
                }
                Op::Class(id) if self.over(id, 1, &mut window) => op + 1,
                Op::Run(id, count) if self.over(id, count.min, &mut window) && count.max == Some(count.min) => op + 1,
                Op::Tag(..) | Op::Look(_) | Op::Gate(_) | Op::GiveUp { .. } => op + 1,
                Op::Jump(target) => target,
                Op::Branch { other, .. } if room >= 2 && window.len < MAX_KEY => {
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
