//! The planner: the one place that decides which fast forms a pattern gets.
//!
//! A form is only ever a shortcut. It gives the machines' answer or no answer, so any of them can
//! be left out.

mod fixed;
mod frequency;
mod keywords;
mod lexer;
mod masks;
mod prefilter;
mod profile;
mod sieve;
mod walk;

pub use fixed::Fixed;
pub(crate) use frequency::share;
pub use keywords::Keywords;
pub use lexer::{Jump, Lexer, LexerState};
pub use masks::{Masks, Move};
pub use prefilter::Prefilter;
pub use sieve::Sieve;
pub use walk::{Sight, Step};

use crate::blueprint::Blueprint;
use crate::dfa::Dfa;
use crate::expression::Expr;
use crate::settings::Optimize;
use profile::Spellings;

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
    /// Whether a search first walks from offset 0. That pays if a miss shows in the first byte.
    pub guess: bool,
    /// Skips to where any rule may match.
    pub set_prefilter: Form<Prefilter>,
    /// Reads a token.
    pub lexer: Form<Lexer>,
}

const FOR_SIZE: &str = "the code is optimized for size";
const FROM_THE_START: &str = "a match can only start at the start";

impl Plan {
    fn none(reason: &'static str) -> Self {
        Self {
            fixed: Err(reason),
            masks: Err(reason),
            prefilter: Err(reason),
            walk: Err(reason),
            guess: false,
            set_prefilter: Err(reason),
            lexer: Err(reason),
        }
    }

    pub(crate) fn for_pattern(blueprint: &Blueprint) -> Self {
        if blueprint.options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let (expr, spellings) = (&blueprint.rules[0], Spellings::new(&blueprint.classes));
        let fixed = fixed::fixed(expr, &blueprint.classes);
        let masks =
            if fixed.is_ok() { Err("the fixed shape is quicker") } else { masks::masks(expr, &blueprint.classes) };
        let prefilter =
            if blueprint.facts.from_start { Err(FROM_THE_START) } else { prefilter::prefilter(expr, &spellings, true) };
        let walk = walk::walk(expr, &spellings, blueprint.options.text);
        let first = expr.sequence().into_iter().find(|part| !matches!(part, Expr::Look(_)));
        let guess = walk.is_ok() && prefilter.is_ok() && first.is_some_and(|first| first.min_symbols() > 0);
        Self { fixed, masks, prefilter, walk, guess, ..Self::none("there is only one pattern") }
    }

    /// The rules as a set looks for them: the core of each, cut where it is easiest to spot.
    pub(crate) fn split_rules(blueprint: &Blueprint) -> (Vec<Expr>, Vec<Expr>) {
        let spellings = Spellings::new(&blueprint.classes);
        blueprint.rules.iter().map(|rule| prefilter::split(&rule.core(), &spellings)).unzip()
    }

    /// `tails` are the second parts from `split_rules`, and `longest` is the lexer's machine.
    pub(crate) fn for_rules(blueprint: &Blueprint, tails: Vec<Expr>, longest: Option<&Dfa>) -> Self {
        if blueprint.options.optimize == Optimize::Size {
            return Self::none(FOR_SIZE);
        }
        let spellings = Spellings::new(&blueprint.classes);
        let prefilter = |rules: Vec<Expr>, inner: bool| match blueprint.facts.from_start {
            true => Err(FROM_THE_START),
            false => prefilter::prefilter(&Expr::Choice(rules), &spellings, inner),
        };
        Self {
            prefilter: prefilter(blueprint.rules.clone(), true),
            set_prefilter: prefilter(tails, false),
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
