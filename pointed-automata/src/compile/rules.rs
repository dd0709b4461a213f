//! The rules of an enum.

use super::apart::apart;
use super::faults::{Fault, empty_rules, find_losers};
use super::{Finders, within_stack};
use crate::blueprint::{Blueprint, Draft};
use crate::collections::ByteSet;
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::{Apart, Points};
use crate::expression::{Expr, Group};
use crate::plan::{Plan, gaps};
use crate::settings::{Options, limits};
use crate::syntax::{Error, Source};

/// With more rules than this, a set is quicker by its index than by joint machines.
const MAX_JOINT_SET: usize = 32;
/// More rules with gaps than this are no lexer, and have no joint machine that is worth waiting for.
const MAX_GAPS: usize = 8;

/// Compiled rules: the variants of an enum.
#[derive(Debug)]
pub struct Rules {
    /// The options in force.
    pub options: Options,
    /// The groups of each rule.
    pub groups: Vec<Vec<Group>>,
    /// For each rule, how many groups take part in a match, if that is the same for all matches.
    pub static_groups: Vec<Option<usize>>,
    /// What is wrong with each rule, for a lexer.
    pub faults: Vec<Option<Fault>>,
    /// What a rule may mean in another way than its author thinks.
    pub warnings: Vec<Error>,
    /// All rules as one program, or the limit that they pass together.
    pub joint: Result<Joint, Error>,
    /// Each rule by itself, if anything needs that.
    pub apart: Option<Apart>,
}

/// Rules as one program, and its machines.
#[derive(Debug)]
pub struct Joint {
    /// The expressions and their alphabet.
    pub blueprint: Blueprint,
    /// For searches, unless the rules are searched for apart.
    pub finders: Option<Finders>,
    /// For lexing and classifying.
    pub longest: Option<Dfa>,
    /// For sets, each rule is cut in two. This finds every rule whose tail matches from an offset.
    pub tails: Option<Dfa>,
    /// Finds every rule whose head matches up to an offset, reading backwards. `None` beside
    /// `tails` means that every head is empty.
    pub heads: Option<Dfa>,
    /// The fast forms.
    pub plan: Plan,
    /// The program of the point-set engine.
    pub points: Points,
    /// For `parse`, as one pattern has them for `check`.
    pub labels: Vec<(ByteSet, String)>,
}

impl Rules {
    /// Compiles one or more rules.
    pub fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        if let Some(extra) = sources.get(limits::RULES) {
            let message = format!("the enum has more than the limit of {} rules", limits::RULES);
            let advice = "join rules with `|`, or split the enum";
            return Err(Error::new(message, extra.text, 0..extra.text.len(), advice).in_rule(limits::RULES));
        }
        let mut draft = Draft::new(sources, options)?;
        draft.is_enum = true;
        let mut faults = empty_rules(&draft);
        let joint = Joint::new(&mut draft, &mut faults);
        let is_enough = |joint: &Joint| {
            let classifies = joint.longest.as_ref().is_some_and(|dfa| dfa.complete);
            joint.finders.is_some() && ((joint.tails.is_some() && classifies) || !options.is_fast())
        };
        Ok(Self {
            apart: (options.groups || !joint.as_ref().is_ok_and(is_enough)).then(|| apart(&draft)).transpose()?,
            static_groups: draft.rules.iter().map(|rule| rule.static_groups).collect(),
            groups: draft.rules.into_iter().map(|rule| rule.groups).collect(),
            warnings: draft.warnings,
            options,
            faults,
            joint,
        })
    }

    /// Whether `find_iter` searches for the rules apart.
    pub fn finds_apart(&self) -> bool {
        !self.joint.as_ref().is_ok_and(|joint| joint.finders.is_some())
    }
}

impl Joint {
    fn new(draft: &mut Draft, faults: &mut [Option<Fault>]) -> Result<Self, Error> {
        let (blueprint, options) = (Blueprint::of(draft)?, draft.options);
        let points = within_stack(Points::new(&blueprint, &blueprint.rules, 1), draft, 0)?;
        let is_gappy =
            blueprint.rules.iter().filter(|rule| gaps(rule, &blueprint.classes) != (false, false)).count() > MAX_GAPS;
        let longest = blueprint.machine_for(
            &blueprint.program,
            Role::Longest,
            options,
            if is_gappy { Worth::Brief } else { Worth::Any },
        );
        let is_hopeless = is_gappy && !longest.as_ref().is_some_and(Dfa::is_explored);
        let finders = (!is_hopeless || !options.is_fast())
            .then(|| Finders::new(&blueprint, Worth::Any))
            .filter(|finders| !options.is_fast() || finders.anchored.as_ref().is_some_and(Dfa::is_explored));
        // A set needs the point-set engine in any case, so for size it has nothing else.
        let set = (options.is_fast() && !is_hopeless && blueprint.rules.len() <= MAX_JOINT_SET)
            .then(|| set(&blueprint))
            .flatten();
        let (heads, tails, cut) = set.map_or((None, None, None), |(heads, tails, cut)| (heads, Some(tails), Some(cut)));
        if !is_hopeless || !options.is_fast() {
            find_losers(&blueprint, longest.as_ref(), faults);
        }
        let plan = Plan::for_rules(&blueprint, finders.is_some(), cut, longest.as_ref());
        Ok(Self { labels: blueprint.labels(draft), blueprint, finders, longest, tails, heads, plan, points })
    }
}

/// The machines for the heads and the tails of the rules, and the tails, if those are complete.
fn set(blueprint: &Blueprint) -> Option<(Option<Dfa>, Dfa, Vec<Expr>)> {
    let (heads, tails) = Plan::split_rules(blueprint);
    let every = |rules: &[Expr], backwards: bool| {
        blueprint.machine_for(&blueprint.thread(rules, backwards), Role::AllRules, blueprint.options, Worth::Complete)
    };
    let heads = if heads.iter().any(|head| !head.parts().is_empty()) { Some(every(&heads, true)?) } else { None };
    Some((heads, every(&tails, false)?, tails))
}
