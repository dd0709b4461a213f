//! The backtracker's ops, with what each choice and each run must see ahead.

use pointed_format::backtrack::{self as format, MAX_SIGHT, MEMOS, Op, PASSES_HIGH, UNBOUNDED, place};

use crate::alphabet::Unit;
use crate::blueprint::Lettering;
use crate::collections::{ByteSet, Interner};
use crate::plan::{Backtrack, Instruction, byte_of, guard, share};
use crate::symbol::{ClassId, Look};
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

/// What can stand in the two bytes from an op on, and whether the input can end before each.
#[derive(Clone, Copy, PartialEq)]
struct Ahead([(ByteSet, bool); 2]);

const ANY: (ByteSet, bool) = (ByteSet::ALL, true);
const NONE: (ByteSet, bool) = (ByteSet::EMPTY, false);

impl Ahead {
    fn or(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.0, other.0);
        Self([(a.0 | c.0, a.1 | c.1), (b.0 | d.0, b.1 | d.1)])
    }
}

struct Encoder<'a> {
    out: &'a mut Ops,
    lettering: &'a Lettering,
    ops: &'a [Instruction],
    ahead: Box<[Ahead]>,
    memos: u8,
}

impl Default for Ops {
    fn default() -> Self {
        Self { ops: Vec::new(), sets: Vec::new(), switches: Vec::new(), numbers: Interner::new() }
    }
}

impl Ops {
    /// Appends a program. `None` if a set or a switch could not be numbered.
    pub fn add(&mut self, program: &Backtrack, lettering: &Lettering) -> Option<()> {
        let ahead = vec![Ahead([NONE; 2]); program.ops.len()].into();
        let mut encoder = Encoder { out: self, lettering, ops: &program.ops, ahead, memos: 0 };
        while encoder.look_ahead() && program.loops {}
        let mut leads = true;
        for (index, &op) in program.ops.iter().enumerate() {
            let stored = encoder.op(index, leads)?.store();
            encoder.out.ops.extend_from_slice(stored.as_flattened());
            leads &=
                matches!(op, Instruction::Start | Instruction::Tag(..) | Instruction::Look(_) | Instruction::Gate(_));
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
    /// One pass from the last op to the first. Says whether anything changed.
    fn look_ahead(&mut self) -> bool {
        let (mut changed, mut index) = (false, self.ops.len());
        while index > 0 {
            index -= 1;
            let next = if index + 1 < self.ops.len() { self.ahead[index + 1] } else { Ahead([ANY; 2]) };
            let ahead = match self.ops[index] {
                Instruction::Match | Instruction::GiveUp => Ahead([ANY; 2]),
                Instruction::Literal(1, mask, value) => Ahead([(byte_of(mask, value, 0), false), next.0[0]]),
                Instruction::Literal(_, mask, value) => {
                    Ahead([(byte_of(mask, value, 0), false), (byte_of(mask, value, 1), false)])
                }
                Instruction::Class(class) => self.before(class, next),
                Instruction::Look(Look::END) => Ahead([(ByteSet::EMPTY, true); 2]),
                Instruction::Look(Look::LINE_END) => Ahead([(ByteSet::of(b'\n'), true), ANY]),
                Instruction::Gate(gate) if !self.lettering.keeper(gate).behind => {
                    let (glance, [(first, may_end), second]) = (self.lettering.glance(gate), next.0);
                    Ahead([(first & glance.may_pass, may_end && glance.at_edge != Some(false)), second])
                }
                Instruction::Jump(target) => self.ahead[target],
                Instruction::Branch { other, .. } => next.or(self.ahead[other]),
                Instruction::Run(class, count) => {
                    let again = self.before(class, next);
                    let taken = self.before(
                        class,
                        if count.min > 1 {
                            again
                        } else if count.max == Some(1) {
                            next
                        } else {
                            again.or(next)
                        },
                    );
                    if count.min == 0 { taken.or(next) } else { taken }
                }
                _ => next,
            };
            changed |= ahead != self.ahead[index];
            self.ahead[index] = ahead;
        }
        changed
    }

    fn before(&self, class: ClassId, next: Ahead) -> Ahead {
        let (second, may_end) = next.0[0];
        let tails =
            if self.lettering.classes.get(class).wide.is_empty() { ByteSet::EMPTY } else { ByteSet::range(0x80, 0xBF) };
        Ahead([(self.lettering.classes.get(class).first_bytes(), false), (second | tails, may_end)])
    }

    fn op(&mut self, index: usize, leads: bool) -> Option<Op> {
        let plain = |kind: u8| Op { kind, ..Op::default() };
        Some(match self.ops[index] {
            Instruction::Start => self.with_exits(plain(format::START), index + 1, MEMOS as u8)?,
            Instruction::Match => plain(format::MATCH),
            Instruction::GiveUp => plain(format::GIVE_UP),
            Instruction::Literal(small, y, x) => Op { small, x, y, ..plain(format::LITERAL) },
            Instruction::Class(class) => self.one(format::CLASS, class)?,
            Instruction::Look(look) => {
                Op { x: look.0, small: flag(format::WIDE, look.needs_decoding()), ..plain(format::LOOK) }
            }
            Instruction::Gate(gate) => {
                let glance = self.lettering.glance(gate);
                let small = flag(format::BEHIND, glance.behind) | flag(format::NEGATIVE, gate.negative);
                let (b, c) = (self.out.bytes(glance.may_pass)?, self.out.bytes(glance.passes)?);
                Op {
                    a: gate.id as u16,
                    b,
                    c,
                    small,
                    x: glance.at_edge.map_or(0, |passes| 1 + u64::from(passes)),
                    ..plain(format::GATE)
                }
            }
            Instruction::Tag(slot, optional) => {
                Op { a: slot as u16, small: flag(format::UNDO, optional), ..plain(format::TAG) }
            }
            Instruction::Jump(target) => Op { a: target as u16, ..plain(format::JUMP) },
            Instruction::Branch { other, .. } => {
                let (first, second) = (self.ahead[index + 1].0[0], self.ahead[other].0[0]);
                let small = flag(format::MAY_END, first.1) | flag(format::OTHER_MAY_END, second.1);
                Op {
                    a: other as u16,
                    b: self.out.bytes(first.0)?,
                    c: self.out.bytes(second.0)?,
                    small,
                    x: match guard(self.ops, index + 1..other, &self.lettering.classes) {
                        Some((passed, stop)) => Op::pack_guard(self.out.bytes(passed)?, self.out.bytes(stop)?),
                        None => 0,
                    },
                    ..plain(format::BRANCH)
                }
            }
            Instruction::Switch => Op { a: self.switch(index + 1)?, ..plain(format::SWITCH) },
            Instruction::Run(class, Count { min: 0, max: Some(1), greedy: true, .. }) => {
                Op { b: self.out.bytes(self.ahead[index + 1].0[0].0)?, ..self.one(format::OPTION, class)? }
            }
            Instruction::Run(class, count) => self.run(index, class, count, leads)?,
        })
    }

    /// An op that takes one member of a class.
    fn one(&mut self, kind: u8, class: ClassId) -> Option<Op> {
        let members = self.lettering.alphabet.symbols[class.0 as usize];
        let small = flag(format::WIDE, members.meets(ByteSet::HIGH));
        Some(Op { kind, small, a: self.out.set(members, false)?, ..Op::default() })
    }

    /// Leads each ASCII byte to the first branch of the choice at `first` that can take it.
    fn switch(&mut self, first: usize) -> Option<u16> {
        let mut switch: format::Switch = [(first as u16).to_le_bytes(); _];
        let (mut open, mut index) = (ByteSet::ASCII, first);
        let Instruction::Branch { join: end, .. } = self.ops[first] else { return None };
        loop {
            let other = match self.ops[index] {
                Instruction::Branch { other, join } if join == end && index < end => Some(other),
                _ => None,
            };
            let taken = if other.is_some() { open & self.ahead[index + 1].0[0].0 } else { open };
            taken.members().for_each(|byte| switch[usize::from(byte)] = (index as u16).to_le_bytes());
            let Some(other) = other else { break };
            (open, index) = (open & !taken, other);
        }
        self.out.switches.extend_from_slice(switch.as_flattened());
        (self.out.switches.len() / size_of_val(&switch) - 1).try_into().ok()
    }

    fn run(&mut self, index: usize, id: ClassId, count: Count, leads: bool) -> Option<Op> {
        let (class, members) = (self.lettering.classes.get(id), self.lettering.alphabet.symbols[id.0 as usize]);
        let chars = matches!(self.lettering.alphabet.unit, Unit::Chars(_));
        let sure = count.max == Some(count.min) || !class.first_bytes().meets(self.ahead[index + 1].0[0].0);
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
        let x = Op::pack_count(count.min, count.max.unwrap_or(UNBOUNDED));
        let y = if wide && members.low.count_zeros() == 1 {
            Op::pack_outsider(members.low.trailing_ones() as u8)
        } else {
            0
        };
        let op = Op { kind: format::RUN, small, a: self.out.set(members, whole)?, x, y, ..Op::default() };
        if sure {
            return Some(Op { y: y | Op::pack_exits([0; 2], MEMOS as u8), ..op });
        }
        self.memos = (self.memos + 1).min(MEMOS as u8 + 1);
        self.with_exits(op, index + 1, self.memos - 1)
    }

    /// Picks the two rarest bytes that must stand at fixed offsets from the op at `index`.
    fn with_exits(&mut self, op: Op, mut index: usize, memo: u8) -> Option<Op> {
        let mut fixed = Vec::new();
        while fixed.len() <= usize::from(MAX_SIGHT) {
            match self.ops[index] {
                Instruction::Literal(len, mask, value) => fixed.extend((0..len).map(|byte| byte_of(mask, value, byte))),
                Instruction::Tag(..) => {}
                _ => break,
            }
            index += 1;
        }
        let [first, second] = self.ahead[index].0;
        let may_end = fixed.is_empty() && second.1;
        fixed.extend([first, second].iter().take_while(|ahead| may_end || !ahead.1).map(|ahead| ahead.0));
        fixed.truncate(usize::from(MAX_SIGHT) + 1);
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
            (op.small | flag(format::MAY_END, may_end), op.y | Op::pack_exits([b as u8, c as u8], memo));
        if let (Some(first), Some(second), false) = (fixed[b].cover(), fixed[c].cover(), may_end)
            && let ignored @ (0 | 0x20) = first.0 | second.0
        {
            y |= Op::pack_exit_bytes(ignored, [first.1 | ignored, second.1 | ignored]);
        }
        Some(Op { small, b: self.out.bytes(fixed[b])?, c: self.out.bytes(fixed[c])?, y, ..op })
    }
}
