//! The rules of an enum.

use super::faults::{Fault, faults};
use super::{Finders, within_stack};
use crate::blueprint::{Blueprint, Draft};
use crate::collections::ByteSet;
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::Points;
use crate::expression::{Expr, Group};
use crate::plan::Plan;
use crate::settings::{Optimize, Options, limits};
use crate::syntax::{Error, Source};

/// Compiled rules: the variants of an enum.
#[derive(Debug)]
pub struct Rules {
    /// The expressions and their alphabet.
    pub blueprint: Blueprint,
    /// For searches.
    pub finders: Finders,
    /// For lexing and classifying.
    pub longest: Option<Dfa>,
    /// For sets, each rule is cut in two. This finds every rule whose tail matches from an offset.
    pub tails: Option<Dfa>,
    /// Finds every rule whose head matches up to an offset, reading backwards. `None` beside
    /// `tails` means that every head is empty.
    pub heads: Option<Dfa>,
    /// What is wrong with each rule, for a lexer.
    pub faults: Vec<Option<Fault>>,
    /// The fast forms.
    pub plan: Plan,
    /// The program of the point-set engine.
    pub points: Points,
    /// The groups of each rule.
    pub groups: Vec<Vec<Group>>,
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
        let blueprint = Blueprint::of(&draft)?;
        let points = within_stack(Points::new(&blueprint, &blueprint.rules, 1), &draft, 0)?;
        let longest = blueprint.machine(Role::Longest);
        let (heads, tails) = Plan::split_rules(&blueprint);
        let every = |rules: &[Expr], backwards| {
            blueprint.machine_for(&blueprint.thread(rules, backwards), Role::AllRules, options, Worth::Any)
        };
        let needs_heads = heads.iter().any(|head| !head.parts().is_empty());
        // A set needs the point-set engine in any case, so for size it has nothing else.
        let for_speed = options.optimize == Optimize::Speed;
        let heads = (for_speed && needs_heads).then(|| every(&heads, true)).flatten();
        Ok(Self {
            finders: Finders::new(&blueprint, Worth::Any),
            tails: (for_speed && needs_heads == heads.is_some()).then(|| every(&tails, false)).flatten(),
            heads,
            faults: faults(&blueprint, longest.as_ref()),
            plan: Plan::for_rules(&blueprint, tails, longest.as_ref()),
            groups: draft.rules.iter().map(|rule| rule.groups.clone()).collect(),
            labels: blueprint.labels(&mut draft),
            longest,
            points,
            blueprint,
        })
    }
}
