//! The planner: the one place that decides which shortcuts a pattern gets.
//!
//! A shortcut gives the machines' answer or no answer, so any of them can
//! be left out.

mod cut;
mod filter;
mod fixed;
mod keywords;
mod lexer;
mod masks;
mod prefilter;
mod required;
mod set;
mod walk;

pub use cut::{CutStep, cut};
pub use filter::Filter;
pub use fixed::Fixed;
pub use keywords::Keywords;
pub use lexer::{Jump, Lexer, LexerState};
pub use masks::{Masks, Move};
pub use prefilter::Prefilter;
pub use required::{Outline, Required};
pub(crate) use set::{FEW_RULES, RulePlan, plan_set};
pub use walk::{Peek, Step};

use pointed_format::backtrack::MANY_OPS;
use pointed_format::index::Literal;
use pointed_format::strategy::Strategy;

use crate::blueprint::Blueprint;
use crate::collections::ByteSet;
use crate::dfa::Dfa;
use crate::expression::Expr;
use crate::path::{DEPTH, Firsts, Path, Scope, Spellings};
use crate::program::LONG_COUNT;
use crate::settings::{Optimize, Options, Shortcut};
use crate::symbol::{Classes, Look};

/// The most ranges at one offset of a shape.
const MAX_SHAPE_RANGES: usize = 5;

/// A shortcut, or the reason why the pattern does not get it.
pub type Form<T> = Result<T, &'static str>;

/// The shortcuts of a pattern, or of all the rules of an enum together.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Decides a whole field of one length.
    pub fixed: Form<Fixed>,
    /// Decides a short input.
    pub masks: Form<Masks>,
    /// Rules a haystack out by its ends.
    pub outline: Form<Outline>,
    /// Skips to where a match may be.
    pub prefilter: Form<Prefilter>,
    /// Literals that every match holds, the rarest first.
    pub required: Form<Vec<Required>>,
    /// For a large choice that has no other way to skip text, the literals of its branches.
    pub indexed: Form<Vec<Literal>>,
    /// Follows a match from its start, and finds its groups.
    pub walk: Form<Vec<Step>>,
    /// Finds a match and its groups, stepping back where it must.
    pub backtrack: Form<Path>,
    /// Reads a token.
    pub lexer: Form<Lexer>,
    /// The first bytes of a haystack for which a search tries offset 0 before its prefilter.
    pub(crate) opens: Option<ByteSet>,
    /// The bytes that can start a match, for a search that has stepped back from an inner part.
    pub(crate) openers: Option<ByteSet>,
    /// Whether a pattern that is tied to the end is read forwards in a short haystack.
    pub(crate) forwards: bool,
    /// Whether the backtracker will do nearly all the work, so that only small machines are worth having.
    pub(crate) lean: bool,
    /// Whether it has so many choices that the backtracker is slow wherever the prefilter was guessed wrong.
    pub(crate) is_large: bool,
    /// Whether so little text gets past the prefilter that small, slow tables of characters will do.
    pub(crate) is_rare: bool,
}

/// A prefilter that lets through fewer of the offsets than this leaves the machines little to do.
const SHARP: f64 = 1e-3;
/// One that lets through more than this is slower than an index.
const BLUNT: f64 = 0.02;

const BOOLEAN: &str = "it has an intersection or a complement";
const FOR_SIZE: &str = "the code is optimized for size";
const FROM_THE_START: &str = "a match can only start at the start";

impl Plan {
    pub(crate) fn none(reason: &'static str) -> Self {
        Self {
            fixed: Err(reason),
            masks: Err(reason),
            outline: Err(reason),
            prefilter: Err(reason),
            required: Err(reason),
            indexed: Err(reason),
            walk: Err(reason),
            backtrack: Err(reason),
            lexer: Err(reason),
            opens: None,
            openers: None,
            forwards: false,
            lean: false,
            is_large: false,
            is_rare: false,
        }
    }

    /// The shortcuts that find where `expr` may match.
    fn for_skipping(blueprint: &Blueprint, expr: &Expr, firsts: &Firsts<'_>) -> Self {
        let (facts, spellings, options) = (blueprint.facts, firsts.spellings, blueprint.options);
        let exposed = (!blueprint.keepers.is_empty()).then(|| Path::new(&blueprint.exposed(expr), blueprint, false));
        let exposed = exposed.as_ref().map(|path| Firsts::new(path, spellings, Scope::Any, DEPTH));
        let seen = exposed.as_ref().unwrap_or(firsts);
        let (literals, required) = required::required(seen.path, spellings);
        let outline = Outline::new(firsts, facts.from_start, facts.to_end);
        let prefilter: Form<Prefilter> = match facts.from_start {
            true => Err(FROM_THE_START),
            false => prefilter::prefilter(seen, &literals, options.forced.is_on(Shortcut::Prefilter)),
        };
        let reaches = prefilter.iter().map(|own| &own.reach).chain(required.first().map(|first| &first.1));
        Self {
            openers: required::openers(firsts, reaches).filter(|_| !facts.from_start),
            outline: Some(outline)
                .filter(|outline| *outline != Outline::ANY)
                .ok_or("a haystack that matches can have any ends"),
            prefilter,
            required: Some(required).filter(|required| !required.is_empty()).ok_or("no literal of it is rare"),
            ..Self::none("it only serves one of several rules")
        }
        .without_forbidden(options)
    }

    pub(crate) fn for_pattern(blueprint: &Blueprint) -> Self {
        let (options, facts) = (blueprint.options, blueprint.facts);
        if options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let (expr, spellings) = (&blueprint.rules[0], Spellings::new(blueprint));
        let path = Path::new(expr, blueprint, true);
        let firsts = Firsts::new(&path, &spellings, Scope::Any, if facts.from_start { walk::PEEK } else { DEPTH });
        let mut plan = Self::for_skipping(blueprint, expr, &firsts);
        plan.lexer = Err("there is only one pattern");
        plan.fixed = fixed::fixed(expr, &blueprint.classes);
        plan.masks = match plan.fixed.is_ok() && !options.forced.is_on(Shortcut::Masks) {
            true => Err("the fixed shape is quicker"),
            false => masks::masks(expr, blueprint),
        };
        let rate = plan.prefilter.as_ref().map_or(1.0, |prefilter| prefilter.rate);
        let (is_sharp, (long_count, broad)) = (rate < SHARP, gaps(expr, &blueprint.classes));
        plan.forwards = facts.to_end && is_sharp && broad != ByteSet::EMPTY;
        plan.is_large = path.size() > MANY_OPS;
        plan.lean = options.max_states.is_none()
            && !path.gives_up()
            && ((long_count && (is_sharp || !path.loops))
                || (is_sharp && !path.loops_often && !plan.is_large && !path.decodes(&blueprint.classes)));
        plan.is_rare = plan.lean && is_sharp;
        plan.walk = match plan.is_rare && long_count && !options.forced.is_on(Shortcut::Walk) {
            true => Err("matches are rare, and the backtracker follows long counts in less code"),
            false => walk::walk(&firsts),
        };
        // A wrong guess is cheap to mend if no run goes on past a word.
        plan.opens = (plan.walk.is_ok() && plan.prefilter.is_ok() && (plan.walk_is_sure() || !broad.contains(b' ')))
            // An indent says nothing about a line.
            .then(|| firsts[0].sets[0] & ByteSet::range(b' ' + 1, 0x7F));
        let (path, insists) = (path.capped(), options.forced.is_on(Shortcut::Index));
        let wants_index =
            !facts.from_start && options.is_fast() && (insists || (rate >= BLUNT && plan.required.is_err()));
        let indexed = if wants_index { required::indexed(&path, &spellings, insists) } else { Vec::new() };
        plan.indexed = Some(indexed).filter(|indexed| !indexed.is_empty()).ok_or("it is no large choice of literals");
        let serves_a_search: bool = (facts.from_start && facts.to_end) || plan.decides_search(Strategy::Candidates);
        if plan.masks.is_ok() && !serves_a_search && !is_a_field(expr) && !options.forced.is_on(Shortcut::Masks) {
            plan.masks = Err("it is written for a search, which other shortcuts serve");
        }
        plan.backtrack = Some(path).filter(|_| options.is_fast()).ok_or("the options ask for the point-set engine");
        plan.without_forbidden(options)
    }

    /// The shortcuts that find the groups of a known span.
    pub(crate) fn for_groups(blueprint: &Blueprint) -> Self {
        if !blueprint.options.is_fast() {
            return Self::none(FOR_SIZE);
        }
        let (path, spellings) = (Path::new(&blueprint.rules[0], blueprint, true).capped(), Spellings::new(blueprint));
        Self {
            walk: walk::walk(&Firsts::new(&path, &spellings, Scope::Any, walk::PEEK)),
            backtrack: Some(path).filter(|path| !path.gives_up()).ok_or("it cannot follow a part of the pattern"),
            ..Self::none("the span is known")
        }
    }

    /// For a search for any of the rules, which has no code of its own.
    pub(crate) fn for_rules(blueprint: &Blueprint) -> Self {
        if blueprint.options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let (expr, spellings) = (Expr::Choice(blueprint.rules.clone()), Spellings::new(blueprint));
        let path = Path::new(&expr, blueprint, false);
        Self::for_skipping(blueprint, &expr, &Firsts::new(&path, &spellings, Scope::Any, DEPTH))
    }

    /// For a search that has complete DFAs and no walk. Where most bytes can start a match, a pass finds one sooner.
    pub(crate) fn drop_blunt_prefilter(&mut self) {
        if self.prefilter.as_ref().is_ok_and(|prefilter| prefilter.rate > 0.7) {
            self.prefilter = Err("too many bytes can start a match");
        }
    }

    /// With the unfolded form of a lexer's machine.
    pub(crate) fn with_lexer(self, blueprint: &Blueprint, longest: Option<&Dfa>) -> Self {
        let lexer = match blueprint.options.optimize {
            Optimize::Speed => lexer::lexer(longest, &blueprint.alphabet, blueprint.options.text),
            Optimize::Size => Err(FOR_SIZE),
        };
        Self { lexer, ..self }.without_forbidden(blueprint.options)
    }

    fn without_forbidden(mut self, options: Options) -> Self {
        macro_rules! forbid {
            ($($field:ident: $shortcut:ident),*) => {$(
                if options.forced.is_off(Shortcut::$shortcut) {
                    self.$field = Err("a test forbids it");
                }
            )*};
        }
        forbid!(fixed: Fixed, masks: Masks, outline: Outline, prefilter: Prefilter, required: Required);
        forbid!(indexed: Index, walk: Walk, backtrack: Backtracker, lexer: Lexer);
        self
    }

    /// Whether a prefilter is guessed to keep the machines from most of a text.
    pub(crate) fn skips_most(&self) -> bool {
        self.prefilter.as_ref().is_ok_and(|prefilter| prefilter.rate < BLUNT)
    }

    /// Whether there is a walk that never guesses, so that no match in ASCII escapes it.
    pub(crate) fn walk_is_sure(&self) -> bool {
        self.walk.as_ref().is_ok_and(|steps| walk::is_sure(steps))
    }

    /// Whether `is_match` begins with the fixed shape or the masks. If one test can rule most input out, masks are slower.
    pub fn decides_search(&self, strategy: Strategy) -> bool {
        match self.fixed {
            Ok(_) => strategy == Strategy::Whole,
            Err(_) => self.masks.is_ok() && self.required.is_err() && self.outline.is_err(),
        }
    }

    /// Each shortcut of a single pattern by name: what it does here, or why it is not used.
    pub fn explain(&self) -> [(&'static str, Form<String>); 8] {
        fn describe<T>(form: &Form<T>, words: impl Fn(&T) -> String) -> Form<String> {
            form.as_ref().map(words).map_err(|reason| *reason)
        }
        let prefilter = |prefilter: &Prefilter| {
            let part = if prefilter.reach.0.is_empty() { "the start of a match" } else { "an inner part" };
            format!(
                "a search skips to {part}, found by {}",
                prefilter.ascii.as_ref().unwrap_or(&prefilter.filter).describe()
            )
        };
        [
            (
                "fixed shape",
                describe(&self.fixed, |fixed| format!("every match in ASCII is {} bytes long", fixed.shape.len())),
            ),
            (
                "bit masks",
                describe(&self.masks, |masks| {
                    format!("a short input is matched at once (masks: {})", masks.classes.len())
                }),
            ),
            ("prefilter", describe(&self.prefilter, prefilter)),
            ("walk", describe(&self.walk, |_| "straight-line code follows the preferred path".into())),
            ("outline", describe(&self.outline, |_| "the ends of a haystack can rule it out".into())),
            (
                "required literals",
                describe(&self.required, |required| {
                    format!("a haystack that lacks one is ruled out (literals: {})", required.len())
                }),
            ),
            ("index", describe(&self.indexed, |literals| format!("one pass looks for {} literals", literals.len()))),
            (
                "backtracker",
                describe(&self.backtrack, |path| {
                    format!("{} ops find a match and its groups, within a budget", path.size())
                }),
            ),
        ]
    }
}

/// Whether a pattern that is not tied to both ends may be meant for full matches. An assertion or a lazy repeat says where a
/// match ends in a longer text, and masks take a tenth of the time to check a pattern.
fn is_a_field(expr: &Expr) -> bool {
    let mut is_a_field: bool = true;
    expr.visit(&mut |part| match part {
        Expr::Look(look) => is_a_field &= *look == Look::CHARACTER_BOUNDARY,
        Expr::Repeat(_, count) => is_a_field &= count.greedy,
        _ => {}
    });
    is_a_field
}

/// Whether an expression has a long count of one class, and the bytes of its long runs of broad ones.
pub(crate) fn gaps(expr: &Expr, classes: &Classes) -> (bool, ByteSet) {
    let (mut long_count, mut broad) = (false, ByteSet::EMPTY);
    expr.visit(&mut |part| {
        if let Expr::Repeat(body, count) = part
            && let Expr::Symbol(id) = **body
        {
            long_count |= count.copies() >= LONG_COUNT;
            if count.max.is_none_or(|max| max >= LONG_COUNT) && classes.get(id).bytes.len() > 32 {
                broad |= classes.get(id).bytes;
            }
        }
    });
    (long_count, broad)
}
