//! The backtracker: a walk that may step back, for gaps, long counts and groups.
//!
//! It follows one point at a time, in order of preference, and passes over a repeat of one class by
//! vector. Its program is data, so a pattern adds no code. It has a budget in proportion to the bytes that
//! it reaches, and a fixed stack; when either runs out it gives up, and the linear engines decide.

use pointed_format::backtrack::{
    self as format, BEHIND, LAZY, LEADS, MANY_OPS, MAY_END, NEGATIVE, OTHER_MAY_END, SURE, StoredOp, Switch, UNBOUNDED,
    UNDO, View, WIDE,
};
use pointed_format::budget::{TAIL_PRICE, TAILS, Terms};
use pointed_format::index::Literal;
use pointed_format::symbol::{Kind, holds};

use super::runs::Runs;
use super::walk::KINDS;
use crate::budget::Budget;
use crate::gate::{Answer, Ask};
use crate::scan::word_at;
use crate::text::{Alphabet, is_continuation};
use crate::vector::{FAST, Kernel, Vector, dispatch};

/// The op with which a whole match starts.
const FIRST_OP: u16 = 1;
/// Frames for a first try, which are quick to set up, and for a second.
const FEW_FRAMES: usize = 10;
const MANY_FRAMES: usize = if FAST { 128 } else { 32 };

/// A program in the format of [`pointed_format::backtrack`].
#[derive(Clone, Copy, Debug)]
pub struct Backtracker {
    ops: &'static [StoredOp],
    sets: &'static [format::Set],
    switches: &'static [Switch],
}

/// A question for the backtracker.
pub(crate) struct Job<'a> {
    pub(crate) program: &'a Backtracker,
    pub(crate) alphabet: &'a Alphabet,
    /// With none, the job gives up at a gate that one byte does not decide.
    pub(crate) keepers: Option<&'a dyn Ask>,
    /// The op to begin with.
    pub(crate) entry: u16,
    /// The last offset at which a match may start.
    pub(crate) last: usize,
    /// Where a match must end, if anywhere.
    pub(crate) end: Option<usize>,
    /// What each byte would cost the engine that stands in if this gives up.
    pub(crate) price: usize,
    /// Unset, or empty. After anything but a match they hold nothing of use.
    pub(crate) slots: &'a mut [usize],
    /// What it has cost.
    pub(crate) steps: usize,
    /// The furthest offset that it has read to.
    pub(crate) reach: usize,
}

/// How a job ended.
#[derive(Clone, Copy)]
pub(crate) enum Tried {
    Found(usize, usize),
    Nothing,
    /// No match starts before this offset, and the rest is unknown.
    GaveUp(usize),
}

/// A place to come back to.
#[derive(Clone, Copy)]
struct Frame {
    /// The kind of op that left it.
    kind: u8,
    /// The op to go on with, the run, or the slot to restore.
    op: u16,
    /// For a lazy run the members that it may still take, and for a greedy one its exits less one.
    left: u32,
    /// The offset, or what the slot held.
    at: usize,
    /// For a run, its nearest exit.
    least: usize,
}

impl Frame {
    const UNUSED: Self = Self { kind: 0, op: 0, left: 0, at: 0, least: 0 };
}

impl Backtracker {
    /// From the three tables.
    #[inline(always)]
    pub(crate) const fn new(ops: &'static [u8], sets: &'static [u8], switches: &'static [u8]) -> Self {
        Self {
            ops: ops.as_chunks().0.as_chunks().0,
            sets: sets.as_chunks().0,
            switches: switches.as_chunks().0.as_chunks().0,
        }
    }

    /// From one string.
    pub const fn read(program: &'static [u8]) -> Self {
        let &[o0, o1, s0, s1, ref rest @ ..] = program else { return Self::new(&[], &[], &[]) };
        let (ops, rest) = rest.split_at((o0 as usize | (o1 as usize) << 8) * size_of::<StoredOp>());
        let (sets, switches) = rest.split_at((s0 as usize | (s1 as usize) << 8) * size_of::<format::Set>());
        Self::new(ops, sets, if switches.is_empty() { &[] } else { switches })
    }

    /// For a pattern whose DFAs are complete, so that a small chip does without it.
    pub const fn on_hosts(&self) -> Option<&Self> {
        if FAST { Some(self) } else { None }
    }

    /// Whether it is mostly choices.
    #[inline(always)]
    pub(crate) fn is_large(&self) -> bool {
        self.ops.len() > MANY_OPS
    }

    /// False only if no match starts at `at`.
    #[inline(always)]
    pub(crate) fn may_start(&self, haystack: &[u8], at: usize) -> bool {
        self.may_start_in::<false>(haystack, at)
    }

    /// The same where, with `OPEN`, the haystack may go on.
    #[inline(always)]
    pub(crate) fn may_start_in<const OPEN: bool>(&self, haystack: &[u8], at: usize) -> bool {
        let Some(op) = self.ops.first().map(View) else { return true };
        let sees = |set: u16, ahead: usize| match haystack.get(at + ahead).map(|&byte| format::place(byte)) {
            Some((row, bit)) => self.sets.get(usize::from(set)).is_some_and(|set| set[row] & bit != 0),
            None => OPEN || op.has(MAY_END),
        };
        sees(op.b(), op.offsets()[0]) && sees(op.c(), op.offsets()[1])
    }

    /// Whether the rest of the pattern matches from a literal at `at`. All such tests of a search share one budget, so
    /// they stay linear together. `None` if that is not known.
    #[inline]
    pub(crate) fn tail(
        &self,
        alphabet: &Alphabet,
        literal: Literal,
        haystack: &[u8],
        at: usize,
        budget: &mut Budget,
    ) -> Option<bool> {
        let Some(from) = at.checked_sub(literal.back.into()) else { return Some(false) };
        budget.allows(TAILS, at).then_some(())?;
        let mut job = Job { entry: literal.entry, ..self.job(alphabet, from, TAIL_PRICE) };
        let tried = job.run(haystack, from);
        budget.spend(job.steps);
        match tried {
            Tried::GaveUp(_) => None,
            tried => Some(matches!(tried, Tried::Found(..))),
        }
    }

    /// A search for the whole pattern, with no groups, that starts no later than `last`.
    #[inline(always)]
    pub(crate) fn job<'a>(&'a self, alphabet: &'a Alphabet, last: usize, price: usize) -> Job<'a> {
        Job {
            program: self,
            alphabet,
            keepers: None,
            entry: FIRST_OP,
            last,
            end: None,
            price,
            slots: &mut [],
            steps: 0,
            reach: 0,
        }
    }
}

impl Job<'_> {
    /// The leftmost-first match that starts from `from` to `last`.
    #[inline]
    pub(crate) fn run(&mut self, haystack: &[u8], from: usize) -> Tried {
        match self.run_in(&mut [Frame::UNUSED; FEW_FRAMES], haystack, from) {
            Ok(tried) => tried,
            Err(start) => self.run_deep(haystack, start),
        }
    }

    #[cold]
    #[inline(never)]
    fn run_deep(&mut self, haystack: &[u8], from: usize) -> Tried {
        unset(self.slots);
        self.run_in(&mut [Frame::UNUSED; MANY_FRAMES], haystack, from).unwrap_or_else(Tried::GaveUp)
    }

    /// A wider vector passes over more bytes in a step, so a byte earns fewer of them.
    #[inline(always)]
    fn terms<V: Vector>(&self) -> Terms {
        let terms = Terms::against(self.price);
        Terms { per_eight_bytes: terms.per_eight_bytes / Runs::<V>::WIDTH.div_ceil(8), ..terms }
    }

    /// `Err` is the start at which the frames ran out.
    #[inline(never)]
    fn run_in(&mut self, frames: &mut [Frame], haystack: &[u8], from: usize) -> Result<Tried, usize> {
        dispatch(Search(self, frames), haystack, from)
    }
}

struct Search<'j, 'a>(&'j mut Job<'a>, &'j mut [Frame]);

impl Kernel for Search<'_, '_> {
    type Output = Result<Tried, usize>;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], from: usize) -> Self::Output {
        let Self(job, frames) = self;
        let mut runs = Runs::new(vector, job.program.sets, job.alphabet, haystack, from);
        let mut start = from;
        let outcome = loop {
            if start < job.last {
                let Some(next) = job.program.ops.first().and_then(|op| runs.first_start(View(op), start, job.last))
                else {
                    break Ok(Tried::Nothing);
                };
                start = next;
            }
            let mut resume = start + 1;
            if !(job.alphabet.is_text
                && job.entry == FIRST_OP
                && haystack.get(start).is_some_and(|&byte| is_continuation(byte)))
            {
                match attempt(job, &mut runs, frames, start, &mut resume) {
                    Ok(Tried::Nothing) => {}
                    other => break other,
                }
            }
            if resume > job.last {
                break Ok(Tried::Nothing);
            }
            start = resume;
        };
        let steps = runs.budget.spent;
        (job.steps, job.reach) = (job.steps.saturating_add(steps), job.reach.max(runs.reach));
        count!(Backtrack, steps);
        outcome
    }
}

/// The match at `start`. If there is none, none starts before `resume` either.
///
/// At the top of each loop, every way that the pattern prefers to this one and to those in the frames has failed.
#[inline(always)]
fn attempt<V: Vector>(
    job: &mut Job<'_>,
    runs: &mut Runs<'_, V>,
    frames: &mut [Frame],
    start: usize,
    resume: &mut usize,
) -> Result<Tried, usize> {
    let (program, haystack) = (job.program, runs.haystack);
    let (mut pc, mut at, mut depth, mut dirty) = (job.entry, start, 0, false);
    macro_rules! push {
        ($kind:expr, $op:expr, $left:expr, $at:expr, $least:expr) => {{
            *frames.get_mut(depth).ok_or(start)? = Frame { kind: $kind, op: $op, left: $left, at: $at, least: $least };
            depth += 1;
        }};
    }
    'ops: loop {
        let Some(op) = program.ops.get(usize::from(pc)).map(View) else { return Ok(Tried::GaveUp(start)) };
        runs.budget.spend(1);
        // Most ops are literals that match, and this is quicker than a jump by kind.
        if FAST
            && op.kind() == format::LITERAL
            && haystack
                .get(at..)
                .and_then(<[u8]>::first_chunk)
                .is_some_and(|&word| u64::from_le_bytes(word) & op.y() == op.x())
        {
            (pc, at) = (pc + 1, at + usize::from(op.small()));
            continue;
        }
        // A run that looks for an exit does so below, as when it is come back to.
        let mut entered = None;
        let next = match op.kind() {
            format::LITERAL => {
                let next = at + usize::from(op.small());
                (word_at(haystack, at) & op.y() == op.x() && next <= haystack.len()).then_some(next)
            }
            format::CLASS => runs.over_one(op, at),
            format::LOOK => {
                let (behind, ahead) = (haystack.get(at.wrapping_sub(1)), haystack.get(at));
                let kind = |byte: Option<&u8>| byte.map_or(Kind::Edge as u8, |&byte| KINDS[usize::from(byte)]);
                let mut kinds = (kind(behind), kind(ahead));
                if op.has(WIDE) && !(behind.unwrap_or(&0) | ahead.unwrap_or(&0)).is_ascii() {
                    if !job.alphabet.has_chars() {
                        return Ok(Tried::GaveUp(start));
                    }
                    let (behind, ahead) = job.alphabet.kinds_at(haystack, at);
                    kinds = (behind as u8, ahead as u8);
                }
                holds(op.x(), kinds.0, kinds.1).then_some(at)
            }
            format::GATE => {
                let known = match haystack.get(at.wrapping_sub(op.has(BEHIND).into())) {
                    Some(&byte) if runs.has(op.c(), byte) => Some(true),
                    Some(&byte) => (!runs.has(op.b(), byte)).then_some(false),
                    None => op.x().checked_sub(1).map(|passes| passes == 1),
                };
                let passes = match (known, job.keepers) {
                    (Some(passes), _) => passes,
                    (None, Some(keepers)) if runs.budget.allows(job.terms::<V>(), runs.reach) => {
                        let Answer { matches, reach, steps } = keepers.ask(op.a().into(), start, at);
                        runs.budget.spend(steps);
                        runs.reach = runs.reach.max(reach);
                        matches != op.has(NEGATIVE)
                    }
                    _ => return Ok(Tried::GaveUp(start)),
                };
                passes.then_some(at)
            }
            format::TAG => {
                if let Some(slot) = job.slots.get_mut(usize::from(op.a())) {
                    if op.has(UNDO) && depth > 0 {
                        push!(format::TAG, op.a(), 0, *slot, 0);
                    }
                    (*slot, dirty) = (at, dirty || op.has(UNDO));
                }
                Some(at)
            }
            format::JUMP => {
                pc = op.a();
                continue;
            }
            format::SWITCH => {
                let index = haystack.get(at).map_or(128, |&byte| usize::from(byte.min(128)));
                pc = program.switches.get(usize::from(op.a())).map_or(0, |switch| u16::from_le_bytes(switch[index]));
                continue;
            }
            format::BRANCH => {
                let (first, second) = match haystack.get(at) {
                    Some(&byte) => (runs.has(op.b(), byte), runs.has(op.c(), byte)),
                    None => (op.has(MAY_END), op.has(OTHER_MAY_END)),
                };
                let first = first && (!FAST || op.guard().is_none_or(|sets| runs.passes_guard(sets, at)));
                if second && !first {
                    pc = op.a();
                    continue;
                }
                if second {
                    push!(format::BRANCH, op.a(), 0, at, 0);
                }
                first.then_some(at)
            }
            format::OPTION => {
                let next = runs.over_one(op, at);
                if next.is_some() && haystack.get(at).is_some_and(|&byte| runs.has(op.b(), byte)) {
                    push!(format::BRANCH, pc + 1, 0, at, 0);
                }
                next.or(Some(at))
            }
            format::RUN if runs.is_spent(op, at) => None,
            format::RUN => {
                let (min, max) = op.count();
                let (end, taken) = runs.over_many(op, at, if op.has(LAZY) { min } else { max });
                if op.has(LEADS) {
                    *resume = end.max(*resume);
                }
                if taken >= min && op.has(LAZY) {
                    let left = if max == UNBOUNDED { max } else { max - min };
                    entered = Some(Frame { kind: format::START, op: pc, left, at: end, least: end });
                } else if taken >= min && !op.has(SURE) {
                    let least = if end - at == taken as usize { at + min as usize } else { runs.past(op, at, min) };
                    let left = u32::try_from(end - least).unwrap_or(u32::MAX);
                    entered = Some(Frame { kind: format::RUN, op: pc, left, at: end + 1, least });
                }
                (taken >= min && op.has(SURE)).then_some(end)
            }
            format::MATCH if job.end.is_some_and(|end| end != at) => None,
            format::MATCH => return Ok(Tried::Found(start, at)),
            _ => return Ok(Tried::GaveUp(start)),
        };
        if let Some(next) = next {
            (pc, at) = (pc + 1, next);
            continue;
        }
        runs.reach = runs.reach.max(at);
        if !runs.budget.allows(job.terms::<V>(), runs.reach) {
            return Ok(Tried::GaveUp(start));
        }
        loop {
            let Some(mut frame) = entered.take().or_else(|| {
                depth = depth.checked_sub(1)?;
                frames.get(depth).copied()
            }) else {
                if dirty {
                    unset(job.slots);
                }
                return Ok(Tried::Nothing);
            };
            if frame.kind == format::BRANCH {
                (pc, at) = (frame.op, frame.at);
                continue 'ops;
            }
            if frame.kind == format::TAG {
                job.slots.get_mut(usize::from(frame.op)).into_iter().for_each(|slot| *slot = frame.at);
                continue;
            }
            let Some(op) = program.ops.get(usize::from(frame.op)).map(View) else { continue };
            let exit = if op.has(LAZY) {
                runs.first_exit(op, frame.at, &mut frame.left, frame.kind == format::START)
            } else {
                runs.last_exit(op, frame.least, frame.at, frame.least + frame.left as usize)
            };
            match exit {
                Ok(exit) => {
                    push!(format::RUN, frame.op, frame.left, exit, frame.least);
                    (pc, at) = (frame.op + 1, exit);
                    continue 'ops;
                }
                Err(end) => {
                    runs.remember(op, frame.least, end);
                    if op.has(LEADS) {
                        *resume = end.max(*resume);
                    }
                }
            }
        }
    }
}

/// Forgets the groups. Filling no slots would be slow: `memset` makes a masked store, and they have no real address.
#[inline(always)]
pub(crate) fn unset(slots: &mut [usize]) {
    if !slots.is_empty() {
        slots.fill(usize::MAX);
    }
}
