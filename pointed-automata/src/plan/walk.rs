//! The walk: straight-line code that follows only the most preferred point.
//!
//! At each choice it takes the first way that the next few bytes do not rule out, and it never returns to a choice. If
//! that path reaches the end of the pattern, it is the leftmost-first match, groups and all. If it fails, and has passed
//! over no way that was open, there is no match from its start. Otherwise the other engines decide.

use pointed_format::MAX_RANGES;

use super::{Form, MAX_SHAPE_RANGES};
use crate::alphabet::Unit;
use crate::collections::ByteSet;
use crate::dfa::Glance;
use crate::path::{First, Firsts, Op, byte_of};
use crate::symbol::{Class, ClassId, Gate, Look};
use crate::syntax::Count;

/// A longer walk takes the compiler more time than it saves over the backtracker.
const MAX_STEPS: usize = 96;
/// A walk that fails looks at so many bytes ahead, to see whether they are ASCII.
const MAX_SHAPE_LEN: usize = 15;
/// With more branches than this, a DFA tells them apart more quickly than one test after another.
const MAX_BRANCHES: usize = 24;
/// A longer count of one class is a run.
const MAX_WRITTEN_OUT: u32 = 45;
/// Fewer bytes than the digits seldom stand in a long row.
const MIN_RUN_BYTES: u32 = 10;
/// How many bytes a choice may look at.
pub(super) const PEEK: usize = 4;

/// One step of a walk. A step that cannot be taken ends the walk.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Over one byte of each set.
    Shape(Vec<ByteSet>),
    /// Records in `slot` the offset `back` bytes ago.
    Tag {
        /// The slot.
        slot: u32,
        /// How far behind the walk the offset lies.
        back: usize,
    },
    /// An assertion.
    Look(Look),
    /// A look-around, whose keeper is asked where a glance does not decide.
    Gate(Gate, Glance),
    /// Over a run of bytes of one set.
    Run {
        /// The bytes.
        set: ByteSet,
        /// How many.
        count: Count,
        /// Whether a character beyond ASCII might continue the run.
        wide: bool,
        /// What the rest of the pattern needs, where that decides how long the run is.
        exit: Option<Peek>,
    },
    /// Notes that a way which may lead to a match has been passed over.
    Guess,
    /// The first steps if some peek allows them, and otherwise the second.
    Choice(Vec<Peek>, Vec<Step>, Vec<Step>),
    /// Round after round: if it is greedy, for as long as some peek allows one, and otherwise until one allows leaving.
    Repeat(Vec<Peek>, bool, Vec<Step>),
}

/// What must stand around an offset for some way to lead to a match.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Peek {
    /// For each offset from there, its bytes and whether the input may end before it.
    pub bytes: Vec<(ByteSet, bool)>,
    /// An assertion that must hold.
    pub look: Option<Look>,
    /// For a look-behind: the bytes that may stand behind, and whether none may.
    pub behind: Option<(ByteSet, bool)>,
}

impl Peek {
    /// A set that a vector can test, and that holds every byte allowed at `offset`.
    pub fn vector_test(&self, offset: usize) -> ByteSet {
        let set = self.bytes.get(offset).map_or(ByteSet::ALL, |test| test.0);
        let set = if set.meets(ByteSet::HIGH) { set | ByteSet::HIGH } else { set };
        if set.wrapping_ranges().len() <= MAX_RANGES { set } else { ByteSet::ALL }
    }
}

struct Builder<'a> {
    firsts: &'a Firsts<'a>,
    /// The bytes by which two ways must differ for a choice to be no guess. A walk that can take no other bytes than
    /// ASCII fails where it meets one, and then claims nothing.
    telling: ByteSet,
    steps: usize,
    loops: usize,
}

pub(super) fn walk(firsts: &Firsts<'_>) -> Form<Vec<Step>> {
    let mut builder = Builder { firsts, telling: ByteSet::ALL, steps: 0, loops: 0 };
    let takes_high = |&op: &Op| match op {
        Op::Literal(_, _, value) => value & 0x8080_8080_8080_8080 != 0,
        Op::Run(id, count) => {
            builder.may_take_whole(builder.class(id), count) || builder.class(id).only_wide().is_some()
        }
        _ => false,
    };
    if matches!(firsts.spellings.lettering.alphabet.unit, Unit::Chars(_)) && !firsts.path.ops.iter().any(takes_high) {
        builder.telling = ByteSet::ASCII;
    }
    let mut steps = builder.block(1, firsts.path.size() - 1)?;
    // Nothing can fail after the last step.
    steps.pop_if(|step| *step == Step::Guess);
    Ok(steps)
}

pub(super) fn is_sure(steps: &[Step]) -> bool {
    steps.iter().all(|step| match step {
        Step::Guess | Step::Run { exit: Some(_), .. } => false,
        Step::Choice(_, first, second) => is_sure(first) && is_sure(second),
        Step::Repeat(_, _, body) => is_sure(body),
        _ => true,
    })
}

impl<'a> Builder<'a> {
    fn class(&self, id: ClassId) -> &'a Class {
        self.firsts.spellings.classes.get(id)
    }

    /// In valid text, a run of "anything but these ASCII bytes" needs no decoding unless it counts.
    fn may_take_whole(&self, class: &Class, count: Count) -> bool {
        self.firsts.spellings.lettering.options.text && class.has_all_wide() && count.max.is_none() && count.min <= 1
    }

    fn push(&mut self, step: Step, steps: &mut Vec<Step>) -> Form<()> {
        self.steps += 1;
        steps.push(step);
        if self.steps > MAX_STEPS { Err("it has too many parts") } else { Ok(()) }
    }

    /// The steps for the ops `from..to`. A jump can only be the last of them, and leads to what follows anyway.
    fn block(&mut self, mut from: usize, to: usize) -> Form<Vec<Step>> {
        let (path, lettering, mut steps) = (self.firsts.path, self.firsts.spellings.lettering, Vec::new());
        while from < to {
            match path.ops[from] {
                Op::Literal(len, mask, value) => {
                    (0..len).try_for_each(|index| self.byte(byte_of(mask, value, index), &mut steps))?
                }
                Op::Class(id) => self.symbol(self.class(id), &mut steps)?,
                Op::Look(look) => self.push(Step::Look(look), &mut steps)?,
                Op::Gate(gate) => match lettering.keeper(gate) {
                    keeper if keeper.lead.is_none() => return Err("a look-behind has no greatest length"),
                    keeper if keeper.reads_far && self.loops > 0 => {
                        return Err("a repeated look-ahead has no greatest length");
                    }
                    _ => self.push(Step::Gate(gate, lettering.glance(gate)), &mut steps)?,
                },
                Op::Tag(slot, _) => steps.push(Step::Tag { slot, back: 0 }),
                Op::Run(id, count) => self.run(from, id, count, &mut steps)?,
                Op::Branch { .. } if path.ways(from).len() > MAX_BRANCHES => {
                    return Err("a choice has too many branches");
                }
                Op::Branch { other, join } => self.branch(from, other, join, &mut steps)?,
                Op::GiveUp { .. } | Op::Unknown => return Err("it has a part that only a machine can follow"),
                Op::Jump(_) => break,
                Op::Start | Op::Match | Op::Switch => {}
            }
            from = path.after(from);
        }
        Ok(steps)
    }

    fn symbol(&mut self, class: &Class, steps: &mut Vec<Step>) -> Form<()> {
        match class.only_wide() {
            Some(c) => c.encode_utf8(&mut [0; 4]).bytes().try_for_each(|byte| self.byte(ByteSet::of(byte), steps)),
            None if class.bytes.is_empty() => Err("a class has no ASCII member"),
            None => self.byte(class.bytes, steps),
        }
    }

    /// Lengthens the last shape where it can, across any tags.
    fn byte(&mut self, set: ByteSet, steps: &mut Vec<Step>) -> Form<()> {
        let simple = |set: ByteSet| set.len() <= 2 || set.wrapping_ranges().len() <= MAX_SHAPE_RANGES;
        let tags = steps.iter().rposition(|step| !matches!(step, Step::Tag { .. })).map_or(0, |index| index + 1);
        match steps.split_at_mut(tags) {
            ([.., Step::Shape(shape)], tags) if shape.len() < MAX_SHAPE_LEN && simple(set) && simple(shape[0]) => {
                shape.push(set);
                for tag in tags {
                    if let Step::Tag { back, .. } = tag {
                        *back += 1;
                    }
                }
                Ok(())
            }
            _ => self.push(Step::Shape(vec![set]), steps),
        }
    }

    fn run(&mut self, op: usize, id: ClassId, mut count: Count, steps: &mut Vec<Step>) -> Form<()> {
        let (class, mut after) = (self.class(id), self.firsts[op + 1]);
        if count.max == Some(count.min) && count.min <= MAX_WRITTEN_OUT {
            return (0..count.min).try_for_each(|_| self.symbol(class, steps));
        } else if (count.min, count.max) == (0, Some(1)) {
            let (taken, mut one) = (self.firsts.before(Op::Class(id), &after), Vec::new());
            self.symbol(class, &mut one)?;
            return match count.greedy {
                true => self.choice(self.test(&[taken], None, &after), (one, Vec::new()), steps),
                false => self.choice(self.test(&[after], Some(op + 1), &taken), (Vec::new(), one), steps),
            };
        } else if class.bytes.is_empty() || class.bytes.wrapping_ranges().len() > MAX_RANGES {
            return Err("a repeated class is not a few ranges of bytes");
        }
        let may_end_anywhere = after.sets[0] == ByteSet::ALL;
        let whole = self.may_take_whole(class, count) && (count.greedy || !may_end_anywhere);
        let set = if whole { class.bytes | ByteSet::HIGH } else { class.bytes };
        if whole {
            // Such a run passes over bytes, but it may end only between characters.
            after.sets[0] = after.sets[0] & !ByteSet::range(0x80, 0xBF);
        }
        let overlaps = after.sets[0].meets(set) && count.max != Some(count.min);
        // Stepping back inside a loop could read the same bytes again and again.
        let seeks_exit = overlaps && !(count.greedy && (may_end_anywhere || self.loops > 0));
        let exit = seeks_exit.then(|| self.peek(&after, Some(op + 1), &First::ANYTHING).0);
        count.greedy |= exit.is_none();
        self.push(Step::Run { set, count, wide: !whole && !class.wide.is_empty(), exit }, steps)?;
        steps.extend((overlaps && !seeks_exit).then_some(Step::Guess));
        Ok(())
    }

    fn branch(&mut self, op: usize, other: usize, join: usize, steps: &mut Vec<Step>) -> Form<()> {
        let (way, rival) = (&self.firsts[op + 1], &self.firsts[other]);
        // One peek for both ways of a choice at the start would let in too much.
        let ways: Vec<First> = match way.sets[0].meets(rival.sets[0]) {
            true => self.firsts.openings(&[op + 1], 2).iter().map(|opening| opening.first).collect(),
            false => vec![*way],
        };
        let (peeks, is_guess) = self.test(&ways, Some(op + 1), rival);
        let Some((first, is_greedy)) = self.firsts.path.body(op) else {
            // A way that no peek can rule out hides the others.
            let second = if peeks.contains(&Peek::default()) { Vec::new() } else { self.block(other, join)? };
            let first = self.block(op + 1, other)?;
            return self.choice((peeks, is_guess), (first, second), steps);
        };
        self.loops += 1;
        let mut body = self.block(first, join)?;
        self.loops -= 1;
        if is_greedy && let Some(set) = self.plain_rounds(first, join, is_guess) {
            self.push(Step::Run { set, count: Count::STAR, wide: false, exit: None }, &mut body)?;
        }
        body.splice(..0, (is_guess && is_greedy).then_some(Step::Guess));
        self.push(Step::Repeat(peeks, is_greedy, body), steps)?;
        steps.extend((is_guess && !is_greedy).then_some(Step::Guess));
        Ok(())
    }

    /// For a greedy loop over the ops `first..end`: the ASCII bytes that are each a whole round, in which nothing is left to
    /// choose or record. They are most of a string with escapes, so a run takes them.
    fn plain_rounds(&self, first: usize, end: usize, is_guess: bool) -> Option<ByteSet> {
        let (path, lettering) = (self.firsts.path, self.firsts.spellings.lettering);
        let ways: Vec<usize> = if path.after(first) == end - 1 { path.ways(first) } else { vec![first] };
        let alone = |way: usize| {
            let (mut set, mut op): (ByteSet, usize) = (ByteSet::ASCII, way);
            while let Op::Gate(gate) = path.ops[op]
                && !lettering.keeper(gate).behind
            {
                (set, op) = (set & lettering.glance(gate).passes, op + 1);
            }
            let Op::Class(id) = path.ops[op] else { return ByteSet::EMPTY };
            let rivals = ways.iter().filter(|&&rival| rival != way).map(|&rival| self.firsts[rival].sets[0]);
            // Where anything may follow, each round is a guess anyway.
            let exits: Option<ByteSet> =
                Some(self.firsts[end].sets[0]).filter(|&exits| !is_guess || exits != ByteSet::ALL);
            let own: ByteSet = rivals.chain(exits).fold(set & self.class(id).bytes, |own, rival| own & !rival);
            if let Op::Jump(_) = path.ops[op + 1] { own } else { ByteSet::EMPTY }
        };
        let set: ByteSet = ways.iter().map(|&way| alone(way)).max_by_key(|set| set.len())?;
        (set.len() >= MIN_RUN_BYTES && set.wrapping_ranges().len() <= MAX_RANGES).then_some(set)
    }

    fn choice(
        &mut self,
        (peeks, is_guess): (Vec<Peek>, bool),
        (mut first, second): (Vec<Step>, Vec<Step>),
        steps: &mut Vec<Step>,
    ) -> Form<()> {
        first.splice(..0, is_guess.then_some(Step::Guess));
        self.push(Step::Choice(peeks, first, second), steps)
    }

    /// A peek for each way, and whether `rival` may be open where one of them passes.
    fn test(&self, ways: &[First], op: Option<usize>, rival: &First) -> (Vec<Peek>, bool) {
        let (peeks, decides): (Vec<Peek>, Vec<bool>) = ways.iter().map(|way| self.peek(way, op, rival)).unzip();
        (peeks, decides.contains(&false))
    }

    /// Tests of a way that starts at `op`, up to the first offset that tells it from `rival`; and whether one does.
    fn peek(&self, way: &First, op: Option<usize>, rival: &First) -> (Peek, bool) {
        let (mut peek, mut decides) = (Peek::default(), false);
        for offset in 0..PEEK {
            let (set, may_end) = (way.sets[offset], offset >= way.certain);
            if set == ByteSet::ALL && may_end {
                break;
            }
            peek.bytes.push((set, may_end));
            if !(set & self.telling).meets(rival.sets[offset]) {
                decides = !may_end || offset < rival.certain;
                break;
            }
        }
        let (ops, lettering) = (&self.firsts.path.ops, self.firsts.spellings.lettering);
        match op.and_then(|op| ops[op..].iter().find(|op| !matches!(op, Op::Tag(..)))) {
            // The sets already know about these two, and about look-ahead.
            Some(Op::Look(Look::END | Look::LINE_END)) => {}
            Some(&Op::Look(look)) => peek.look = Some(look),
            Some(&Op::Gate(gate)) if lettering.keeper(gate).behind => {
                let glance = lettering.glance(gate);
                peek.behind = Some((glance.may_pass, glance.at_edge != Some(false)));
            }
            _ => {}
        }
        (peek, decides)
    }
}
