//! Chooses one alphabet for some rules, and writes them in it.

use core::ops::Range;

use super::facts::{groups_look_ahead, is_anchored, min_len};
use super::{Draft, Facts, gates};
use crate::alphabet::{Alphabet, Unit};
use crate::collections::ByteSet;
use crate::dfa::{Glance, Keeper};
use crate::expression::{Around, Expr, factor, spell_in_bytes};
use crate::program::{Program, Threading};
use crate::settings::{Optimize, Options, limits};
use crate::symbol::{Classes, Kind, Look};
use crate::syntax::{Error, advice};

/// Expressions over one alphabet.
#[derive(Debug)]
pub struct Lettering {
    /// The options in force.
    pub options: Options,
    /// The expression of each rule.
    pub rules: Vec<Expr>,
    /// The symbols and letters.
    pub alphabet: Alphabet,
    pub(crate) classes: Classes,
    /// The distinct assertions.
    pub(crate) looks: Vec<Look>,
    /// The keeper of each gate.
    pub keepers: Vec<Keeper>,
    pub(crate) arounds: Vec<Around>,
    /// For each gate, when it is positive and when it is negative.
    pub(super) glances: Vec<[Glance; 2]>,
}

fn empty_inside(rule: &Expr) -> bool {
    rule.empty_where().holds(Kind::Invalid, Kind::Invalid)
}

impl Lettering {
    /// For the rules of `draft` with these numbers.
    /// Without `may_spell`, it is an error if Unicode classes must be spelt out in UTF-8.
    pub(crate) fn new(draft: &Draft, numbers: Range<usize>, may_spell: bool) -> Result<Self, Error> {
        let (options, known) = (draft.options, &draft.lowering.reader.classes);
        let mut rules: Vec<Expr> = draft.rules[numbers.clone()].iter().map(|rule| rule.expr.clone()).collect();
        let mut arounds = gates::in_use(draft, &mut rules)?;
        // A machine over characters never stops inside one, so it would miss an empty match there.
        let misses_empty = !options.text
            && rules.iter().any(|rule| empty_inside(rule) && (!rule.is_optional() || !arounds.is_empty()));
        // The bodies of look-arounds are written in the same alphabet.
        rules.extend(arounds.iter_mut().map(|around| core::mem::replace(&mut around.body, Expr::EMPTY)));
        // Only the classes that are still in use may shape the alphabet.
        let (mut classes, mut renamed) = (Classes::new(), vec![None; known.all.len()].into_boxed_slice());
        let mut looks = Vec::new();
        for rule in &mut rules {
            rule.replace_symbols(&mut |id| {
                Some(Expr::Symbol(*renamed[id.0 as usize].get_or_insert_with(|| classes.add(known.get(id).clone()))))
            });
            rule.visit(&mut |part| match part {
                Expr::Look(look) if !looks.contains(look) => looks.push(*look),
                _ => {}
            });
        }
        let words = looks.iter().any(|look| look.needs_decoding());
        let needs_bytes = misses_empty || classes.all.iter().any(|class| class.bytes.meets(ByteSet::HIGH));
        let may_share = options.optimize == Optimize::Speed;
        let has_wide = classes.all.iter().any(|class| !class.wide.is_empty());

        let of_chars = ((words || has_wide) && !needs_bytes)
            .then(|| Alphabet::of_chars(&classes, &looks, words, may_share))
            .flatten();
        if has_wide && of_chars.is_none() {
            let spelt = if may_spell { spell_in_bytes(&mut rules, &classes) } else { Err(0) };
            classes = spelt.map_err(|rule| match rule.checked_sub(numbers.len()) {
                Some(around) => draft.blame_around(&arounds[around], &advice::too_large),
                None => draft.blame(numbers.start + rule, &advice::too_large),
            })?;
        }
        let alphabet = of_chars.unwrap_or_else(|| {
            for rule in rules[..numbers.len()].iter_mut().filter(|rule| options.text && empty_inside(rule)) {
                let body = core::mem::replace(rule, Expr::Concat(Vec::new()));
                *rule = Expr::Concat(vec![body, Expr::Look(Look::CHARACTER_BOUNDARY)]);
                looks.extend((!looks.contains(&Look::CHARACTER_BOUNDARY)).then_some(Look::CHARACTER_BOUNDARY));
            }
            Alphabet::of_bytes(&classes, &looks, words, options.text, may_share)
        });
        rules.iter_mut().for_each(|rule| factor(rule, &alphabet.symbols));
        for (around, body) in arounds.iter_mut().zip(rules.drain(numbers.len()..)) {
            around.body = body;
            if around.body.size() > limits::SIZE {
                return Err(draft.blame_around(around, &advice::too_large));
            }
        }
        let keepers = gates::keepers(draft, &mut rules, &arounds, &alphabet)?;
        let glances = |keeper: &Keeper| [false, true].map(|negative| keeper.glance(negative, &alphabet, options.text));
        let glances = keepers.iter().map(glances).collect();
        Ok(Self { options, rules, alphabet, classes, looks, keepers, arounds, glances })
    }

    /// What is true of every match of any of `rules`.
    pub(crate) fn facts(&self, rules: &[Expr]) -> Facts {
        Facts {
            from_start: rules.iter().all(|rule| is_anchored(rule, Look::START)),
            to_end: rules.iter().all(|rule| is_anchored(rule, Look::END)),
            min_len: rules.iter().map(|rule| min_len(rule, &self.classes)).min().unwrap_or(0),
            groups_look_ahead: rules.iter().any(groups_look_ahead),
            empty_everywhere: !self.options.text
                && matches!(self.alphabet.unit, Unit::Chars(_))
                && rules.iter().any(empty_inside),
        }
    }

    /// Threads expressions over these classes, for the explorer.
    pub(crate) fn thread(&self, rules: &[Expr], backwards: bool) -> Program {
        Program::new(rules, self.alphabet.any(), if backwards { Threading::Backwards } else { Threading::Forwards })
    }

    /// Threads expressions over these classes, for the point-set engine.
    pub(crate) fn thread_counted(&self, rules: &[Expr]) -> Program {
        Program::new(rules, self.alphabet.any(), Threading::Counted)
    }
}
