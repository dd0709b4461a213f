//! The planner: the one place that decides which fast forms a pattern gets.
//!
//! A form is only ever a shortcut. It gives the machines' answer or no answer, so any of them can
//! be left out.

mod apart;
mod backtrack;
mod confirm;
mod fixed;
mod fragments;
mod frequency;
mod guard;
mod keywords;
mod lexer;
mod masks;
mod needs;
mod nibbles;
mod prefilter;
mod profile;
mod sieve;
mod walk;

pub(crate) use apart::{RulePlan, plan_apart};
pub use backtrack::Backtrack;
pub(crate) use backtrack::{Instruction, byte_of};
pub use confirm::Confirm;
pub use fixed::Fixed;
pub(crate) use fragments::{Grams, is_literal};
pub(crate) use frequency::share;
pub(crate) use guard::guard;
pub use keywords::Keywords;
pub use lexer::{Jump, Lexer, LexerState};
pub use masks::{Masks, Move};
pub use needs::{Mark, Need, Reach};
pub(crate) use nibbles::{each_variant, nibbles};
pub use prefilter::Prefilter;
pub use sieve::Sieve;
pub use walk::{Sight, Step};

use pointed_format::index::Fragment;

use crate::blueprint::Blueprint;
use crate::dfa::Dfa;
use crate::expression::Expr;
use crate::program::LONG_COUNT;
use crate::settings::Optimize;
use crate::symbol::Classes;
use profile::{Rest, Script, Spellings};

/// The most ranges at one offset of a shape.
const MAX_SHAPE_RANGES: usize = 5;

/// A form, or the reason why the pattern does not get it.
pub type Form<T> = Result<T, &'static str>;

/// The fast forms of a pattern or of a set of rules.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Decides a whole field of one length.
    pub fixed: Form<Fixed>,
    /// Decides a short input.
    pub masks: Form<Masks>,
    /// Skips to where a match may be.
    pub prefilter: Form<Prefilter>,
    /// Follows a match from its start, and finds its groups.
    pub walk: Form<Vec<Step>>,
    /// The ASCII bytes, one bit each, for which a search first walks from offset 0 if one stands there.
    pub guess: u128,
    /// More literals that every match holds.
    pub needs: Vec<Need>,
    /// For a large choice that has no other way to skip text, the fragments of its branches.
    pub indexed: Vec<Fragment>,
    /// Whether a pattern that is tied to the end is read forwards in a short haystack.
    pub forwards: bool,
    /// For a pattern that is tied to the end, its last eight bytes under a mask: `(mask, value)`.
    pub ending: (u64, u64),
    /// Finds a match and its groups, stepping back where it must.
    pub backtrack: Form<Backtrack>,
    /// Whether the backtracker will do nearly all the work, so that only small machines are worth having.
    pub(crate) lean: bool,
    /// Whether so little text gets past the prefilter that small, slow code and tables of characters will do.
    pub is_rare: bool,
    /// Skips to where any rule may match.
    pub set_prefilter: Form<Prefilter>,
    /// Reads a token.
    pub lexer: Form<Lexer>,
}

/// A prefilter that lets through fewer of the offsets than this leaves the machines little to do.
const SHARP: f64 = 1e-3;
/// One that lets through more than this is slower than an index.
const BLUNT: f64 = 0.02;
/// A larger program is mostly choices, which a machine makes more quickly.
const MAX_LEAN_OPS: usize = 160;

const APART: &str = "the rules are searched for apart";
const BOOLEAN: &str = "it has an intersection or a complement";
const FOR_SIZE: &str = "the code is optimized for size";
const FROM_THE_START: &str = "a match can only start at the start";

impl Plan {
    fn none(reason: &'static str) -> Self {
        Self {
            fixed: Err(reason),
            masks: Err(reason),
            prefilter: Err(reason),
            walk: Err(reason),
            guess: 0,
            needs: Vec::new(),
            indexed: Vec::new(),
            forwards: false,
            ending: (0, 0),
            backtrack: Err(reason),
            lean: false,
            is_rare: false,
            set_prefilter: Err(reason),
            lexer: Err(reason),
        }
    }

    pub(crate) fn for_pattern(blueprint: &Blueprint) -> Self {
        if blueprint.options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let (expr, spellings) = (&blueprint.rules[0], Spellings::new(blueprint));
        let fixed = fixed::fixed(expr, &blueprint.classes);
        let masks = if fixed.is_ok() { Err("the fixed shape is quicker") } else { masks::masks(expr, blueprint) };
        let exposed = (!blueprint.keepers.is_empty()).then(|| blueprint.exposed(expr));
        let prefilter = if blueprint.facts.from_start {
            Err(FROM_THE_START)
        } else {
            prefilter::prefilter(exposed.as_ref().unwrap_or(expr), &spellings, true)
        };
        let walk = walk::walk(expr, &spellings, blueprint.options.text, blueprint.facts.from_start);
        let first = expr.sequence().into_iter().find(|part| !part.is_assertion());
        let guesses = walk.is_ok() && prefilter.is_ok() && first.is_some_and(|first| first.min_symbols() > 0);
        let guess = if guesses {
            spellings.profile(&mut [Rest::Once(expr)].into_iter(), 1, Script::Ascii).sets[0].low
        } else {
            0
        };
        let sharp = prefilter.as_ref().is_ok_and(|prefilter| prefilter.rate < SHARP);
        let (long_count, broad_run) = gaps(expr, &blueprint.classes);
        let program = Backtrack::new(expr, blueprint, true);
        let needs = needs::needs(
            exposed.map(|expr| Backtrack::new(&expr, blueprint, true)).as_ref().unwrap_or(&program),
            &spellings,
        );
        let backtrack =
            Some(program).filter(|_| blueprint.options.is_fast()).ok_or("the options ask for the point-set engine");
        let is_blunt = !blueprint.facts.from_start && !prefilter.as_ref().is_ok_and(|prefilter| prefilter.rate < BLUNT);
        let indexed = match &backtrack {
            Ok(program) if is_blunt && needs.is_empty() => needs::indexed(program, &spellings),
            _ => Vec::new(),
        };
        let lean = blueprint.options.max_states.is_none()
            && backtrack.as_ref().is_ok_and(|program| {
                !program.gives_up()
                    && ((long_count && (sharp || !program.loops))
                        || (sharp
                            && !program.loops_often
                            && program.size() <= MAX_LEAN_OPS
                            && !program.decodes(&blueprint.classes)))
            });
        let (walk, guess) = match lean && sharp && long_count {
            true => (Err("matches are rare, and the backtracker follows long counts in less code"), 0),
            false => (walk, guess),
        };
        let to_end = blueprint.facts.to_end;
        let (forwards, ending) =
            (to_end && sharp && broad_run, if to_end { needs::ending(expr, &spellings) } else { (0, 0) });
        Self {
            fixed,
            masks,
            prefilter,
            walk,
            guess,
            needs,
            indexed,
            forwards,
            ending,
            backtrack,
            lean,
            is_rare: lean && sharp,
            ..Self::none("there is only one pattern")
        }
    }

    /// The forms that find the groups of a known span.
    pub(crate) fn for_groups(blueprint: &Blueprint) -> Self {
        if !blueprint.options.is_fast() {
            return Self::none(FOR_SIZE);
        }
        let (expr, spellings) = (&blueprint.rules[0], Spellings::new(blueprint));
        let program = Some(Backtrack::new(expr, blueprint, true)).filter(|program| !program.gives_up());
        Self {
            walk: walk::walk(expr, &spellings, blueprint.options.text, false),
            backtrack: program.ok_or("it cannot follow a part of the pattern"),
            ..Self::none("the span is known")
        }
    }

    /// The rules as a set looks for them: the core of each, cut where it is easiest to spot.
    pub(crate) fn split_rules(blueprint: &Blueprint) -> (Vec<Expr>, Vec<Expr>) {
        let spellings = Spellings::new(blueprint);
        blueprint.rules.iter().map(|rule| prefilter::split(&rule.core(), &spellings)).unzip()
    }

    /// `tails` are the second parts from `split_rules`, if a set runs on those, and `longest` is the lexer's
    /// machine. With `finds`, the rules are searched for together.
    pub(crate) fn for_rules(
        blueprint: &Blueprint,
        finds: bool,
        tails: Option<Vec<Expr>>,
        longest: Option<&Dfa>,
    ) -> Self {
        if blueprint.options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let spellings = Spellings::new(blueprint);
        let prefilter = |rules: Vec<Expr>, inner: bool| match blueprint.facts.from_start {
            true => Err(FROM_THE_START),
            false => prefilter::prefilter(&blueprint.exposed(&Expr::Choice(rules)), &spellings, inner),
        };
        Self {
            prefilter: if finds { prefilter(blueprint.rules.clone(), true) } else { Err(APART) },
            set_prefilter: tails.map_or(Err(APART), |tails| prefilter(tails, false)),
            lexer: lexer::lexer(longest, &blueprint.alphabet, blueprint.options.text),
            ..Self::none("there are several patterns")
        }
    }

    /// Each form of a single pattern by name: what it does here, or why it is not used.
    pub fn explain(&self) -> [(&'static str, Form<String>); 4] {
        fn describe<T>(form: &Form<T>, words: impl Fn(&T) -> String) -> Form<String> {
            form.as_ref().map(words).map_err(|reason| *reason)
        }
        let sieve = |prefilter: &Prefilter| {
            let test = match prefilter.ascii.as_ref().unwrap_or(&prefilter.sieve) {
                Sieve::Bytes(probes) => format!("{} of its bytes", probes.len()),
                Sieve::Tables(probes) => format!("{} of its classes", probes.len()),
                Sieve::Run { len, .. } => format!("a run of {len} bytes"),
            };
            format!(
                "a search skips to {}, found by {test}",
                if prefilter.reach.is_empty() { "the start of a match" } else { "an inner part" }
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
            ("prefilter", describe(&self.prefilter, sieve)),
            ("walk", describe(&self.walk, |_| "straight-line code follows the preferred path".into())),
        ]
    }
}

/// Whether an expression has a long count of one class, and whether it has a long run of a broad one.
pub(crate) fn gaps(expr: &Expr, classes: &Classes) -> (bool, bool) {
    let (mut long_count, mut broad_run) = (false, false);
    expr.visit(&mut |part| {
        if let Expr::Repeat(body, count) = part
            && let Expr::Symbol(id) = **body
        {
            long_count |= count.copies() >= LONG_COUNT;
            broad_run |= count.max.is_none_or(|max| max >= LONG_COUNT) && classes.get(id).bytes.len() > 32;
        }
    });
    (long_count, broad_run)
}
