//! The walk: straight-line code that follows only the most preferred point.
//!
//! At each choice it takes the first way that the next few bytes do not rule out, and it never
//! returns to a choice. If that path reaches the end of the pattern, it is the leftmost-first
//! match, groups and all. If not, the machines decide, so a walk is never wrong.

use pointed_format::MAX_RANGES;

use super::profile::{Profile, Rest, Script, Spellings};
use super::{BOOLEAN, Form, MAX_SHAPE_RANGES};
use crate::collections::ByteSet;
use crate::dfa::Glance;
use crate::expression::Expr;
use crate::symbol::{Class, Gate, Look};
use crate::syntax::Count;

const MAX_STEPS: usize = 160;
const MAX_SHAPE_LEN: usize = 64;
const MAX_BRANCHES: usize = 24;
/// The most symbols and operators that are copied into a second arm.
const MAX_COPIED: u64 = 6;
/// How many bytes a choice may look at.
const SIGHT: usize = 4;

/// One step of a walk. A step that cannot be taken ends the walk with no answer.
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
        exit: Option<Sight>,
    },
    /// After the only way from the start of the input: unless the sight allows more, there is no match at all.
    Insist(Sight),
    /// The first branch whose sight allows it.
    Choice(Vec<(Sight, Vec<Step>)>),
    /// A repeat. The sight is of another round if it is greedy, and of leaving if it is lazy.
    Repeat(Vec<Step>, Count, Sight),
}

/// What must be ahead for some way to lead to a match.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sight {
    /// `(offset, set, whether the input may end before that offset)`.
    pub bytes: Vec<(usize, ByteSet, bool)>,
    /// An assertion that must hold.
    pub look: Option<Look>,
    /// For a look-behind: the bytes that may stand behind, and whether none may.
    pub behind: Option<(ByteSet, bool)>,
}

impl Sight {
    /// A set that a vector can test, and that holds every byte allowed at `offset`.
    pub fn vector_test(&self, offset: usize) -> ByteSet {
        let set = self.bytes.get(offset).map_or(ByteSet::ALL, |test| test.1);
        let set = if set.meets(ByteSet::HIGH) { set | ByteSet::HIGH } else { set };
        if set.wrapping_ranges().len() <= MAX_RANGES { set } else { ByteSet::ALL }
    }
}

struct Builder<'a, 'e> {
    spellings: &'a Spellings<'a>,
    text: bool,
    /// What follows the current expression, the nearest last.
    rest: Vec<Rest<'e>>,
    steps: usize,
    loops: usize,
    /// Whether every match starts at the start of the input, and no step so far has had a choice.
    is_forced: bool,
}

pub(super) fn walk(expr: &Expr, spellings: &Spellings<'_>, text: bool, from_start: bool) -> Form<Vec<Step>> {
    Builder { spellings, text, rest: Vec::new(), steps: 0, loops: 0, is_forced: from_start }.block(expr)
}

impl<'e> Builder<'_, 'e> {
    fn block(&mut self, expr: &'e Expr) -> Form<Vec<Step>> {
        let mut steps = Vec::new();
        self.add(expr, &mut steps)?;
        Ok(steps)
    }

    fn push(&mut self, step: Step, steps: &mut Vec<Step>) -> Form<()> {
        self.steps += 1;
        steps.push(step);
        if self.steps > MAX_STEPS { Err("it has too many parts") } else { Ok(()) }
    }

    fn add(&mut self, expr: &'e Expr, steps: &mut Vec<Step>) -> Form<()> {
        match expr {
            Expr::Symbol(id) => self.symbol(self.spellings.classes.get(*id), steps),
            Expr::Look(look) => self.push(Step::Look(*look), steps),
            &Expr::Gate(gate) => match self.spellings.lettering.keeper(gate) {
                keeper if keeper.lead.is_none() => Err("a look-behind has no greatest length"),
                keeper if keeper.reads_far && self.loops > 0 => Err("a repeated look-ahead has no greatest length"),
                _ => self.push(Step::Gate(gate, self.spellings.lettering.glance(gate)), steps),
            },
            Expr::Graph(..) => Err(BOOLEAN),
            Expr::Group(index, body) => {
                self.push(Step::Tag { slot: 2 * index, back: 0 }, steps)?;
                self.add(body, steps)?;
                self.push(Step::Tag { slot: 2 * index + 1, back: 0 }, steps)
            }
            Expr::Concat(parts) => {
                self.rest.extend(parts.iter().rev().map(Rest::Once));
                parts.iter().try_for_each(|part| {
                    self.rest.pop();
                    self.add(part, steps)
                })
            }
            Expr::Choice(branches) if branches.len() > MAX_BRANCHES => Err("a choice has too many branches"),
            Expr::Choice(_) | Expr::Repeat(_, Count { min: 0, max: Some(1), .. }) => {
                self.choice(ways(expr).unwrap_or_default(), steps)
            }
            Expr::Repeat(body, count) => match **body {
                Expr::Symbol(id) => self.run(self.spellings.classes.get(id), *count, steps),
                _ => self.repeat(body, *count, steps),
            },
        }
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
        let simple = |set: ByteSet| set.len() == 1 || set.wrapping_ranges().len() <= MAX_SHAPE_RANGES;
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

    fn run(&mut self, class: &Class, mut count: Count, steps: &mut Vec<Step>) -> Form<()> {
        if count.max == Some(count.min) && count.min as usize <= 2 * MAX_SHAPE_LEN {
            return (0..count.min).try_for_each(|_| self.symbol(class, steps));
        }
        if class.bytes.is_empty() || class.bytes.wrapping_ranges().len() > MAX_RANGES {
            return Err("a repeated class is not a few ranges of bytes");
        }
        let mut after = self.profile(None);
        let may_end_anywhere = after.sets[0] == ByteSet::ALL;
        // In valid text, a run of "anything but these ASCII bytes" needs no decoding.
        let whole = self.text
            && class.has_all_wide()
            && count.max.is_none()
            && count.min <= 1
            && (count.greedy || !may_end_anywhere);
        let set = if whole { class.bytes | ByteSet::HIGH } else { class.bytes };
        if whole {
            // Such a run passes over bytes, but it may end only between characters.
            after.sets[0] = after.sets[0] & !ByteSet::range(0x80, 0xBF);
        }
        let overlaps = after.sets[0].meets(set);
        let exit = match count.greedy {
            _ if !overlaps => None,
            // Stepping back inside a loop could read the same bytes again and again.
            true if may_end_anywhere || self.loops > 0 => None,
            _ => Some(self.sight(&after, &Profile { sets: [ByteSet::ALL; _], certain: 0 }, self.next_look())),
        };
        count.greedy |= exit.is_none();
        let wide = !whole && !class.wide.is_empty();
        self.push(Step::Run { set, count, wide, exit }, steps)?;
        // Most lines that fail do so after their indent, which a machine would read again.
        if core::mem::take(&mut self.is_forced) && !overlaps {
            self.push(Step::Insist(self.sight(&after, &Profile::NOTHING, None)), steps)?;
        }
        Ok(())
    }

    /// `None` is a branch that matches the empty string.
    fn choice(&mut self, branches: Vec<Option<&'e Expr>>, steps: &mut Vec<Step>) -> Form<()> {
        self.is_forced = false;
        let mut rivals = Profile::NOTHING;
        let mut arms = Vec::new();
        for branch in branches.into_iter().rev() {
            let (heads, tail) = self.ways_into(branch, &rivals);
            for head in heads.into_iter().rev() {
                self.rest.extend(tail.iter().rev().map(Rest::Once));
                let profile = self.profile(head);
                let look = head.map_or_else(|| self.next_look(), first_look);
                let sight = if arms.is_empty() { Sight::default() } else { self.sight(&profile, &rivals, look) };
                if sight == Sight::default() {
                    arms.clear();
                }
                let mut block = head.map_or(Ok(Vec::new()), |head| self.block(head))?;
                for part in tail {
                    self.rest.pop();
                    self.add(part, &mut block)?;
                }
                arms.push((sight, block));
                rivals.unite(&profile);
            }
        }
        arms.reverse();
        self.push(Step::Choice(arms), steps)
    }

    /// The ways into a branch, and what follows each. A short branch that starts with a choice gets an arm for each
    /// way if it has rivals, since one sight for all ways would let in too much.
    fn ways_into(&self, branch: Option<&'e Expr>, rivals: &Profile) -> (Vec<Option<&'e Expr>>, &'e [Expr]) {
        if let Some(Expr::Concat(parts)) = branch
            && let [first, tail @ ..] = &parts[..]
            && tail.iter().map(Expr::size).sum::<u64>() <= MAX_COPIED
            && let Some(ways) = ways(first).filter(|ways| ways.len() == 2)
            && self.profile(branch).sets[0].meets(rivals.sets[0])
        {
            return (ways, tail);
        }
        (vec![branch], &[])
    }

    fn repeat(&mut self, body: &'e Expr, count: Count, steps: &mut Vec<Step>) -> Form<()> {
        if body.min_symbols() == 0 {
            return Err("a repeat can match the empty string");
        }
        self.is_forced = false;
        let (leave, leave_look) = (self.profile(None), self.next_look());
        self.rest.push(Rest::AnyNumber(body));
        self.loops += 1;
        let (again, block) = (self.profile(Some(body)), self.block(body)?);
        self.loops -= 1;
        self.rest.pop();
        let sight = if count.greedy {
            self.sight(&again, &leave, first_look(body))
        } else {
            self.sight(&leave, &again, leave_look)
        };
        self.push(Step::Repeat(block, count, sight), steps)
    }

    fn profile(&self, first: Option<&'e Expr>) -> Profile {
        self.spellings.profile(
            &mut first.map(Rest::Once).into_iter().chain(self.rest.iter().rev().copied()),
            SIGHT,
            Script::Any,
        )
    }

    fn next_look(&self) -> Option<&'e Expr> {
        if let Some(Rest::Once(expr)) = self.rest.last() { first_look(expr) } else { None }
    }

    /// Tests of `way`, up to the first offset that tells it from `rivals`. `first` is the assertion that it starts with.
    fn sight(&self, way: &Profile, rivals: &Profile, first: Option<&Expr>) -> Sight {
        let mut sight = Sight::default();
        for offset in 0..SIGHT {
            let (set, may_end) = (way.sets[offset], offset >= way.certain);
            if set == ByteSet::ALL && may_end {
                break;
            }
            sight.bytes.push((offset, set, may_end));
            if set.is_empty() || !set.meets(rivals.sets[offset]) {
                break;
            }
        }
        match first {
            // The profile already knows about these two, and about look-ahead.
            Some(Expr::Look(Look::END | Look::LINE_END)) => {}
            Some(&Expr::Look(look)) => sight.look = Some(look),
            Some(&Expr::Gate(gate)) if self.spellings.lettering.keeper(gate).behind => {
                let glance = self.spellings.lettering.glance(gate);
                sight.behind = Some((glance.may_pass, glance.at_edge != Some(false)));
            }
            _ => {}
        }
        sight
    }
}

/// The branches of a choice or of an optional part, where `None` matches the empty string.
fn ways(expr: &Expr) -> Option<Vec<Option<&Expr>>> {
    match expr {
        Expr::Choice(branches) => Some(branches.iter().map(Some).collect()),
        Expr::Repeat(body, Count { min: 0, max: Some(1), greedy: true, .. }) => Some(vec![Some(body), None]),
        Expr::Repeat(body, Count { min: 0, max: Some(1), .. }) => Some(vec![None, Some(body)]),
        _ => None,
    }
}

fn first_look(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Concat(_) | Expr::Group(..) => first_look(expr.parts().first()?),
        _ => expr.is_assertion().then_some(expr),
    }
}
