//! The backtracker's ops, with what each choice and each run must see ahead.

use pointed_format::backtrack::{self as format, MAX_OFFSET, MEMOS, Op as Stored, PASSES_HIGH, UNBOUNDED, place};

use crate::alphabet::Unit;
use crate::blueprint::Lettering;
use crate::collections::{ByteSet, Interner};
use crate::path::{Firsts, Op, Path, Scope, Spellings, byte_of, guard};
use crate::symbol::{ClassId, share};
use crate::syntax::Count;

/// Programs in the format of [`pointed_format::backtrack`], which share their sets and switches.
#[derive(Clone, Debug)]
pub struct Ops {
    /// The ops of each program in turn.
    pub ops: Vec<u8>,
    /// The sets.
    pub sets: Vec<u8>,
    /// The switches.
    pub switches: Vec<u8>,
    numbers: Interner,
}

struct Encoder<'a> {
    out: &'a mut Ops,
    lettering: &'a Lettering,
    ops: &'a [Op],
    firsts: Firsts<'a>,
    memos: u8,
}

impl Default for Ops {
    fn default() -> Self {
        Self { ops: Vec::new(), sets: Vec::new(), switches: Vec::new(), numbers: Interner::new() }
    }
}

impl Ops {
    /// The program of one pattern, as one string. `None` if a set or a switch could not be numbered.
    pub fn single(path: &Path, lettering: &Lettering) -> Option<Vec<u8>> {
        let mut program = Self::default();
        program.add(path, &Spellings::new(lettering))?;
        let [ops, sets] =
            [path.size(), program.numbers.len()].map(|count| Some(u16::try_from(count).ok()?.to_le_bytes()));
        Some([&ops?, &sets?, &program.ops[..], &program.sets, &program.switches].concat())
    }

    /// Appends a program.
    pub(crate) fn add(&mut self, path: &Path, spellings: &Spellings<'_>) -> Option<()> {
        let firsts = Firsts::new(path, spellings, Scope::Any, 2);
        let mut encoder = Encoder { out: self, lettering: spellings.lettering, ops: &path.ops, firsts, memos: 0 };
        let (mut leads, mut rough_until) = (true, 0);
        for (index, &op) in path.ops.iter().enumerate() {
            if let Op::GiveUp { until } = op {
                rough_until = rough_until.max(until);
            }
            let stored = encoder.op(index, if index < rough_until { Op::Unknown } else { op }, leads)?.store();
            encoder.out.ops.extend_from_slice(stored.as_flattened());
            leads &= matches!(op, Op::Start | Op::Tag(..) | Op::Look(_) | Op::Gate(_));
        }
        Some(())
    }

    fn set(&mut self, members: ByteSet, passes_high: bool) -> Option<u16> {
        let (mut key, mut word) = ([passes_high as u32; 9], 0);
        while word < 4 {
            (key[word], key[4 + word]) = ((members.low >> (32 * word)) as u32, (members.high >> (32 * word)) as u32);
            word += 1;
        }
        let fresh = self.numbers.len();
        let number = self.numbers.intern(&key);
        if number as usize == fresh {
            let mut set: format::Set = [0; _];
            members.members().map(place).for_each(|(row, bit)| set[row] |= bit);
            set[PASSES_HIGH] = passes_high.into();
            self.sets.extend_from_slice(&set);
        }
        number.try_into().ok()
    }

    fn bytes(&mut self, bytes: ByteSet) -> Option<u16> {
        self.set(bytes, bytes.meets(ByteSet::HIGH))
    }
}

fn flag(flag: u8, on: bool) -> u8 {
    if on { flag } else { 0 }
}

impl Encoder<'_> {
    /// The bytes that can stand so far from an op, and whether the input can end before that.
    fn ahead(&self, op: usize, offset: usize) -> (ByteSet, bool) {
        (self.firsts[op].sets[offset], offset >= self.firsts[op].certain)
    }

    fn op(&mut self, index: usize, op: Op, leads: bool) -> Option<Stored> {
        let plain = |kind: u8| Stored { kind, ..Stored::default() };
        Some(match op {
            Op::Start => self.with_exits(plain(format::START), index + 1, MEMOS as u8)?,
            Op::Match => plain(format::MATCH),
            Op::GiveUp { .. } | Op::Unknown => plain(format::GIVE_UP),
            Op::Literal(small, y, x) => Stored { small, x, y, ..plain(format::LITERAL) },
            Op::Class(class) => self.one(format::CLASS, class)?,
            Op::Look(look) => {
                Stored { x: look.0, small: flag(format::WIDE, look.needs_decoding()), ..plain(format::LOOK) }
            }
            Op::Gate(gate) => {
                let glance = self.lettering.glance(gate);
                let small = flag(format::BEHIND, glance.behind) | flag(format::NEGATIVE, gate.negative);
                let (b, c) = (self.out.bytes(glance.may_pass)?, self.out.bytes(glance.passes)?);
                Stored {
                    a: gate.id as u16,
                    b,
                    c,
                    small,
                    x: glance.at_edge.map_or(0, |passes| 1 + u64::from(passes)),
                    ..plain(format::GATE)
                }
            }
            Op::Tag(slot, optional) => {
                Stored { a: slot as u16, small: flag(format::UNDO, optional), ..plain(format::TAG) }
            }
            Op::Jump(target) => Stored { a: target as u16, ..plain(format::JUMP) },
            Op::Branch { other, .. } => {
                let (first, second) = (self.ahead(index + 1, 0), self.ahead(other, 0));
                let small = flag(format::MAY_END, first.1) | flag(format::OTHER_MAY_END, second.1);
                Stored {
                    a: other as u16,
                    b: self.out.bytes(first.0)?,
                    c: self.out.bytes(second.0)?,
                    small,
                    x: match guard(self.ops, index + 1..other, &self.lettering.classes) {
                        Some((passed, stop)) => Stored::pack_guard(self.out.bytes(passed)?, self.out.bytes(stop)?),
                        None => 0,
                    },
                    ..plain(format::BRANCH)
                }
            }
            Op::Switch => Stored { a: self.switch(index + 1)?, ..plain(format::SWITCH) },
            Op::Run(class, Count { min: 0, max: Some(1), greedy: true, .. }) => {
                Stored { b: self.out.bytes(self.ahead(index + 1, 0).0)?, ..self.one(format::OPTION, class)? }
            }
            Op::Run(class, count) => self.run(index, class, count, leads)?,
        })
    }

    /// An op that takes one member of a class.
    fn one(&mut self, kind: u8, class: ClassId) -> Option<Stored> {
        let members = self.lettering.alphabet.symbols[class.0 as usize];
        let small = flag(format::WIDE, members.meets(ByteSet::HIGH));
        Some(Stored { kind, small, a: self.out.set(members, false)?, ..Stored::default() })
    }

    /// Leads each ASCII byte to the first branch of the choice at `first` that can take it.
    fn switch(&mut self, first: usize) -> Option<u16> {
        let mut switch: format::Switch = [(first as u16).to_le_bytes(); _];
        let (mut open, mut index) = (ByteSet::ASCII, first);
        let Op::Branch { join: end, .. } = self.ops[first] else { return None };
        loop {
            let other = match self.ops[index] {
                Op::Branch { other, join } if join == end && index < end => Some(other),
                _ => None,
            };
            let taken = if other.is_some() { open & self.ahead(index + 1, 0).0 } else { open };
            taken.members().for_each(|byte| switch[usize::from(byte)] = (index as u16).to_le_bytes());
            let Some(other) = other else { break };
            (open, index) = (open & !taken, other);
        }
        self.out.switches.extend_from_slice(switch.as_flattened());
        (self.out.switches.len() / size_of_val(&switch) - 1).try_into().ok()
    }

    fn run(&mut self, index: usize, id: ClassId, count: Count, leads: bool) -> Option<Stored> {
        let (class, members) = (self.lettering.classes.get(id), self.lettering.alphabet.symbols[id.0 as usize]);
        let chars = matches!(self.lettering.alphabet.unit, Unit::Chars(_));
        let sure = count.max == Some(count.min) || !class.first_bytes().meets(self.ahead(index + 1, 0).0);
        let lazy = !count.greedy && !sure;
        // In valid text, a run of "anything but these ASCII bytes" needs no decoding unless it counts.
        let whole = if chars {
            self.lettering.options.text && class.has_all_wide() && count.max.is_none() && count.min <= u32::from(!lazy)
        } else {
            members.high == !0
        };
        let wide = members.meets(ByteSet::HIGH);
        let small = flag(format::WIDE, wide && !whole)
            | flag(format::TAKES_ALL, whole && members.low == !0)
            | flag(format::LAZY, lazy)
            | flag(format::SURE, sure)
            | flag(format::LEADS, leads && count.max.is_none())
            | flag(format::SPLITS, chars && if lazy { whole } else { wide });
        let x = Stored::pack_count(count.min, count.max.unwrap_or(UNBOUNDED));
        let y = if wide && members.low.count_zeros() == 1 {
            Stored::pack_outsider(members.low.trailing_ones() as u8)
        } else {
            0
        };
        let op = Stored { kind: format::RUN, small, a: self.out.set(members, whole)?, x, y, ..Stored::default() };
        if sure {
            return Some(Stored { y: y | Stored::pack_exits([0; 2], MEMOS as u8), ..op });
        }
        self.memos = (self.memos + 1).min(MEMOS as u8 + 1);
        self.with_exits(op, index + 1, self.memos - 1)
    }

    /// Picks the two rarest bytes that must stand at fixed offsets from the op at `index`.
    fn with_exits(&mut self, op: Stored, mut index: usize, memo: u8) -> Option<Stored> {
        let mut fixed = Vec::new();
        while fixed.len() <= usize::from(MAX_OFFSET) {
            match self.ops[index] {
                Op::Literal(len, mask, value) => fixed.extend((0..len).map(|byte| byte_of(mask, value, byte))),
                Op::Tag(..) => {}
                _ => break,
            }
            index += 1;
        }
        let [first, second] = [0, 1].map(|offset| self.ahead(index, offset));
        let may_end = fixed.is_empty() && second.1;
        fixed.extend([first, second].iter().take_while(|ahead| may_end || !ahead.1).map(|ahead| ahead.0));
        fixed.truncate(usize::from(MAX_OFFSET) + 1);
        let mut rarest = [(f64::MAX, 0); 2];
        for (offset, share) in fixed.iter().map(|&set| share(set)).enumerate() {
            if share < rarest[0].0 {
                rarest = [(share, offset), rarest[0]];
            } else if share < rarest[1].0 {
                rarest[1] = (share, offset);
            }
        }
        let [(_, b), (_, c)] = rarest;
        let (small, mut y) =
            (op.small | flag(format::MAY_END, may_end), op.y | Stored::pack_exits([b as u8, c as u8], memo));
        if let (Some(first), Some(second), false) = (fixed[b].cover(), fixed[c].cover(), may_end)
            && let ignored @ (0 | 0x20) = first.0 | second.0
        {
            y |= Stored::pack_exit_bytes(ignored, [first.1 | ignored, second.1 | ignored]);
        }
        Some(Stored { small, b: self.out.bytes(fixed[b])?, c: self.out.bytes(fixed[c])?, y, ..op })
    }
}
