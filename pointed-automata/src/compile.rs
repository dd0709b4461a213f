//! The whole way from pattern text to machines and a plan.
//!
//! The macro cannot see which methods a program calls, so every machine is built. A machine that
//! is `None` passed its budget or is not needed; the point-set engine stands in for it.

use crate::encode::Points;
use crate::faults::faults;
use crate::{Carrier, Dfa, Error, Expr, Fault, Group, Optimize, Options, Plan, Role, Source, groups, limits};

/// The machines that find a leftmost-first match.
#[derive(Clone, Debug)]
pub struct Finders {
    /// Finds the end of the match that starts at a given offset.
    pub anchored: Option<Dfa>,
    /// Finds the end of the leftmost match.
    pub sweep: Option<Dfa>,
    /// Finds the start of a match from its end.
    pub reverse: Option<Dfa>,
}

impl Finders {
    fn new(carrier: &Carrier) -> Self {
        let anchored = carrier.machine(Role::Anchored);
        if carrier.facts.from_start {
            return Self { anchored, sweep: None, reverse: None };
        }
        let sweep = carrier.machine(Role::Sweep);
        let reverse = (sweep.is_some() || carrier.facts.to_end)
            .then(|| carrier.machine_for(&carrier.thread(&carrier.rules, true), Role::Longest, carrier.options))
            .flatten();
        Self { anchored, sweep, reverse }
    }
}

/// A compiled pattern.
#[derive(Debug)]
pub struct Pattern {
    /// The expression and its alphabet.
    pub carrier: Carrier,
    /// The groups by index.
    pub groups: Vec<Group>,
    /// How many groups take part in a match, if that is the same for all matches.
    pub static_groups: Option<usize>,
    /// For searches.
    pub finders: Finders,
    /// For full matches and streams.
    pub full: Option<Dfa>,
    /// For scanners.
    pub scan: Option<Dfa>,
    /// For groups.
    pub tagged: Option<Dfa>,
    /// The fast forms.
    pub plan: Plan,
}

impl Pattern {
    /// Compiles a pattern.
    pub fn new(source: Source<'_>, options: Options) -> Result<Self, Error> {
        let carrier = Carrier::new(&[source], options)?;
        let hir = &carrier.parsed[0].hir;
        let groups = groups::list(hir);
        Ok(Self {
            static_groups: hir.properties().static_explicit_captures_len().map(|explicit| explicit + 1),
            finders: Finders::new(&carrier),
            full: carrier.machine(Role::Full),
            scan: carrier.machine(Role::Scan),
            tagged: (groups.len() > 1).then(|| carrier.machine(Role::Tagged)).flatten(),
            plan: Plan::for_pattern(&carrier),
            groups,
            carrier,
        })
    }

    /// Each machine that the pattern needs, by what it serves.
    pub fn machines(&self) -> Vec<(&'static str, Option<&Dfa>)> {
        let searches = !self.carrier.facts.from_start;
        let all = [
            ("full match", &self.full, true),
            ("prefix", &self.finders.anchored, true),
            ("search", &self.finders.sweep, searches),
            ("reverse search", &self.finders.reverse, searches),
            ("scanner", &self.scan, true),
            ("groups", &self.tagged, self.groups.len() > 1),
        ];
        all.into_iter().filter(|machine| machine.2).map(|(name, dfa, _)| (name, dfa.as_ref())).collect()
    }

    /// The program of the point-set engine, if some machine is not complete.
    pub fn points(&self) -> Option<Points> {
        let complete = self.machines().iter().all(|(_, dfa)| dfa.is_some_and(|dfa| dfa.complete));
        (!complete).then(|| Points::new(&self.carrier, self.groups.len()))
    }

    /// Which engine runs, in a few words.
    pub fn engine(&self) -> String {
        let machines = self.machines();
        let past_budget: Vec<&str> =
            machines.iter().filter(|(_, dfa)| !dfa.is_some_and(|dfa| dfa.complete)).map(|machine| machine.0).collect();
        let form = if self.carrier.options.optimize == Optimize::Size { "DFA in its smallest form" } else { "DFA" };
        match past_budget.len() {
            0 => form.into(),
            _ if machines.iter().all(|machine| machine.1.is_none()) => "point set".into(),
            _ => format!("{form}, and point set where that passes its budget ({})", past_budget.join(", ")),
        }
    }
}

/// Compiled rules: the variants of an enum.
#[derive(Debug)]
pub struct Rules {
    /// The expressions and their alphabet.
    pub carrier: Carrier,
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
}

impl Rules {
    /// Compiles one or more rules.
    pub fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        if let Some(extra) = sources.get(limits::RULES) {
            let message = format!("the enum has more than the limit of {} rules", limits::RULES);
            let advice = "join rules with `|`, or split the enum";
            return Err(Error::new(message, extra.text, 0..extra.text.len(), advice).in_rule(limits::RULES));
        }
        let carrier = Carrier::new(sources, options)?;
        let longest = carrier.machine(Role::Longest);
        let (heads, tails) = Plan::split_rules(&carrier);
        let every =
            |rules: &[Expr], backwards| carrier.machine_for(&carrier.thread(rules, backwards), Role::AllRules, options);
        let needs_heads = heads.iter().any(|head| !head.parts().is_empty());
        // A set needs the point-set engine in any case, so for size it has nothing else.
        let for_speed = options.optimize == Optimize::Speed;
        let heads = (for_speed && needs_heads).then(|| every(&heads, true)).flatten();
        Ok(Self {
            finders: Finders::new(&carrier),
            tails: (for_speed && needs_heads == heads.is_some()).then(|| every(&tails, false)).flatten(),
            heads,
            faults: faults(&carrier, longest.as_ref()),
            plan: Plan::for_rules(&carrier, tails, longest.as_ref()),
            longest,
            carrier,
        })
    }
}
