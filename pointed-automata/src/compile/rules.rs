//! The rules of an enum.

use pointed_format::strategy::{By, Strategies};

use super::faults::{Fault, empty_rules, find_losers};
use super::memo::Memo;
use super::pattern::Pattern;
use super::search::{Finders, Search};
use super::set::set;
use super::within_stack;
use crate::blueprint::{Blueprint, Draft};
use crate::collections::ByteSet;
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::{Points, Set};
use crate::expression::Group;
use crate::plan::{Plan, gaps};
use crate::settings::{Options, limits};
use crate::syntax::{Error, Source};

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
    /// The rules that are tied to one end of the input, and do not take whatever stands at the other.
    pub open_ended: Vec<usize>,
    /// What a rule may mean in another way than its author thinks.
    pub warnings: Vec<Error>,
    /// All rules as one program, or the limit that they pass together.
    pub joint: Result<Joint, Error>,
    /// Each rule by itself, if anything needs that.
    pub set: Option<Set>,
    /// The searches that some rules of the set have to themselves.
    pub own: Vec<Pattern>,
    /// The memory of a lexer, and that of `find_iter`, by the set alone.
    pub set_memos: [Memo; 2],
}

/// Rules as one program, and its machines.
#[derive(Debug)]
pub struct Joint {
    /// The expressions and their alphabet.
    pub blueprint: Blueprint,
    /// For searches. Optimized for speed, there are none unless the anchored one has all its states.
    pub finders: Finders,
    /// For lexing and classifying.
    pub longest: Option<Dfa>,
    /// The shortcuts.
    pub plan: Plan,
    /// The program of the point-set engine.
    pub points: Points,
    /// For `parse`, as one pattern has them for `check`.
    pub labels: Vec<(ByteSet, String)>,
}

impl Rules {
    /// Compiles one or more rules.
    pub fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        Self::compile(sources, options, None)
    }

    /// Compiles only what says which rules match all of the input. A rule that `may_decline` hides no later one.
    pub fn for_arms(sources: &[Source<'_>], options: Options, may_decline: &[bool]) -> Result<Self, Error> {
        Self::compile(sources, options, Some(may_decline))
    }

    fn compile(sources: &[Source<'_>], options: Options, arms: Option<&[bool]>) -> Result<Self, Error> {
        if let Some(extra) = sources.get(limits::RULES) {
            let message = format!("the enum has more than the limit of {} rules", limits::RULES);
            let advice = "join rules with `|`, or split the enum";
            return Err(Error::new(message, extra.text, 0..extra.text.len(), advice).in_rule(limits::RULES));
        }
        let mut draft = Draft::new(sources, options)?;
        draft.is_enum = true;
        let mut faults = if arms.is_some() { vec![None; sources.len()] } else { empty_rules(&draft) };
        let joint = Joint::new(&mut draft, &mut faults, arms);
        let is_lexer_enough: bool =
            arms.is_some_and(|arms| !arms.contains(&true)) && joint.as_ref().is_ok_and(Joint::is_complete);
        let wants_set: bool = options.groups || (options.is_fast() && !is_lexer_enough) || joint.is_err();
        let (set, own, set_memos) =
            if wants_set { set(&draft).map(|(set, own, memos)| (Some(set), own, memos))? } else { Default::default() };
        Ok(Self {
            set,
            own,
            set_memos,
            open_ended: (0..sources.len()).filter(|&rule| draft.is_open_ended(rule)).collect(),
            static_groups: draft.rules.iter().map(|rule| rule.static_groups).collect(),
            groups: draft.rules.into_iter().map(|rule| rule.groups).collect(),
            warnings: draft.warnings,
            options,
            faults,
            joint,
        })
    }

    /// The memory of a lexer, and that of `find_iter`.
    pub fn memos(&self) -> [Memo; 2] {
        let memos = |joint: &Joint| [joint.search().lexer_memo(joint.longest.as_ref()), joint.search().memo()];
        self.joint.as_ref().map_or(self.set_memos, memos)
    }

    /// How many points a lexer keeps from one chunk to the next, and how many a search does.
    pub fn places(&self) -> [usize; 2] {
        let one_rule: usize = self.set.as_ref().map_or(0, |set| set.width);
        let places = |joint: &Joint| [joint.search().places(joint.longest.as_ref()), joint.points.width.max(one_rule)];
        self.joint.as_ref().map_or([one_rule; 2], places)
    }

    /// The strategy of each call.
    pub fn strategies(&self) -> Strategies {
        let by = |is_joint: &dyn Fn(&Joint) -> bool| match &self.joint {
            Ok(joint) if !self.options.is_fast() || is_joint(joint) => By::Joint,
            _ => By::Set,
        };
        Strategies {
            lex: by(&|_| true),
            classify: by(&Joint::is_complete),
            matches: by(&|_| false),
            find_iter: by(&|joint| joint.finders.anchored.is_some()),
        }
    }
}

impl Joint {
    fn new(draft: &mut Draft, faults: &mut [Option<Fault>], arms: Option<&[bool]>) -> Result<Self, Error> {
        let (blueprint, options) = (Blueprint::of(draft)?, draft.options);
        let points = within_stack(Points::new(&blueprint, &blueprint.rules, 1), draft, 0)?;
        let is_gappy =
            blueprint.rules.iter().filter(|rule| gaps(rule, &blueprint.classes) != (false, ByteSet::EMPTY)).count()
                > MAX_GAPS;
        let longest = blueprint.machine_for(
            &blueprint.program,
            Role::Longest,
            options,
            if is_gappy { Worth::Brief } else { Worth::Any },
        );
        let is_hopeless = is_gappy && !longest.as_ref().is_some_and(Dfa::is_explored);
        let searches: Option<(Finders, Plan)> = (arms.is_none() && (!is_hopeless || !options.is_fast()))
            .then(|| Plan::for_rules(&blueprint))
            .map(|plan| (Finders::new(&blueprint, Worth::Any, &plan), plan))
            .filter(|(finders, _)| !options.is_fast() || finders.anchored.as_ref().is_some_and(Dfa::is_explored));
        if !is_hopeless || !options.is_fast() {
            find_losers(&blueprint, longest.as_ref(), faults, arms.unwrap_or_default());
        }
        let (finders, plan) =
            searches.unwrap_or_else(|| (Finders::default(), Plan::none("the rules are searched for one by one")));
        let plan: Plan = plan.with_lexer(&blueprint, longest.as_ref());
        Ok(Self { labels: blueprint.labels(draft), blueprint, finders, longest, plan, points })
    }

    /// Whether the lexer's machine needs no help.
    pub fn is_complete(&self) -> bool {
        self.longest.as_ref().is_some_and(|dfa| dfa.complete)
    }

    /// The search for any rule.
    pub fn search(&self) -> Search<'_> {
        let Self { blueprint, finders, plan, points, .. } = self;
        Search { blueprint, finders, plan, points: Some(points), other_gives_up: !self.is_complete() }
    }
}
