//! From pattern text to expressions over an alphabet: what every machine is built from.

mod labels;

use regex_syntax::hir;

use crate::alphabet::{Alphabet, Unit};
use crate::collections::ByteSet;
use crate::expression::{Expr, factor, lower, spell_in_bytes};
use crate::program::Program;
use crate::settings::{Options, limits};
use crate::symbol::{ClassId, Classes, Kind, Look};
use crate::syntax::{self, Error, Parsed, Source};

/// What a search can rely on.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Every match starts at the start of the haystack.
    pub from_start: bool,
    /// Every match ends at the end of the haystack.
    pub to_end: bool,
    /// No match has fewer bytes.
    pub min_len: usize,
    /// An empty match ends at every offset of the bytes, also inside characters.
    pub empty_everywhere: bool,
}

/// One pattern or several rules, ready to be explored.
#[derive(Debug)]
pub struct Blueprint {
    /// The options in force.
    pub options: Options,
    /// The expression of each rule.
    pub rules: Vec<Expr>,
    /// The symbols and letters.
    pub alphabet: Alphabet,
    /// The threaded form of all rules.
    pub program: Program,
    /// What a search can rely on.
    pub facts: Facts,
    pub(crate) classes: Classes,
    pub(crate) parsed: Vec<Parsed>,
    /// The class that a search skips over.
    any: ClassId,
}

impl Blueprint {
    /// Parses `sources` as rules over one alphabet.
    pub fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        let mut classes = Classes::new();
        let (mut parsed, mut rules) = (Vec::new(), Vec::new());
        let mut size = 0;
        for (rule, &source) in sources.iter().enumerate() {
            let one = syntax::parse(source, options.text).map_err(|error| error.in_rule(rule))?;
            let expr = lower(&one.hir, &mut classes);
            size += expr.size();
            if size > limits::SIZE {
                return Err(syntax::too_large(source.text, one.largest).in_rule(rule));
            }
            rules.push(expr);
            parsed.push(one);
        }
        let too_large = |rule: usize| syntax::too_large(sources[rule].text, parsed[rule].largest.clone()).in_rule(rule);

        let properties = hir::Properties::union(parsed.iter().map(|one| one.hir.properties()));
        let mut looks: Vec<Look> = properties.look_set().iter().map(Look::new).collect();
        let words = properties.look_set().contains_word_unicode();
        let empty: Vec<Look> = rules.iter().map(Expr::empty_where).collect();
        let empty_inside = |empty: &Look| empty.holds(Kind::Invalid, Kind::Invalid);
        // A machine over characters never stops inside one, so it would miss an empty match there.
        let needs_bytes = classes.all.iter().any(|class| class.bytes.meets(ByteSet::HIGH))
            || (!options.text && empty.iter().any(|empty| empty_inside(empty) && empty.0 != !0));
        let needs_chars = words || classes.all.iter().any(|class| !class.wide.is_empty());

        let mut alphabet = match (needs_chars && !needs_bytes)
            .then(|| Alphabet::of_chars(&classes, &looks, words))
            .flatten()
        {
            Some(alphabet) => alphabet,
            None => {
                if needs_chars {
                    classes = spell_in_bytes(&mut rules, &classes).map_err(too_large)?;
                }
                for (rule, _) in rules.iter_mut().zip(&empty).filter(|(_, empty)| options.text && empty_inside(empty)) {
                    let body = core::mem::replace(rule, Expr::Concat(Vec::new()));
                    *rule = Expr::Concat(vec![body, Expr::Look(Look::CHARACTER_BOUNDARY)]);
                    looks.push(Look::CHARACTER_BOUNDARY);
                }
                Alphabet::of_bytes(&classes, &looks, words, options.text)
            }
        };
        size = 0;
        for (index, rule) in rules.iter_mut().enumerate() {
            size += rule.size();
            if size > limits::SIZE {
                return Err(too_large(index));
            }
            factor(rule, &alphabet.symbols);
        }
        let any = ClassId(alphabet.symbols.len() as u32);
        alphabet.symbols.push(ByteSet::ALL);
        alphabet.letters_of.push((0..alphabet.letters.len() as u32).collect());
        let program = Program::new(&rules, any, false);
        if program.nodes.len() > limits::WIDTH && program.width(&alphabet) > limits::WIDTH + 1 {
            let rule = (0..rules.len()).max_by_key(|&rule| rules[rule].size()).unwrap_or(0);
            return Err(syntax::too_wide(sources[rule].text, parsed[rule].largest.clone()).in_rule(rule));
        }
        let facts = Facts {
            from_start: properties.look_set_prefix().contains(hir::Look::Start),
            to_end: properties.look_set_suffix().contains(hir::Look::End),
            min_len: properties.minimum_len().unwrap_or(0),
            empty_everywhere: !options.text
                && matches!(alphabet.unit, Unit::Chars(_))
                && empty.iter().any(empty_inside),
        };
        Ok(Self { options, rules, alphabet, program, facts, classes, parsed, any })
    }

    /// Threads other expressions over the same classes.
    pub(crate) fn thread(&self, rules: &[Expr], backwards: bool) -> Program {
        Program::new(rules, self.any, backwards)
    }
}
