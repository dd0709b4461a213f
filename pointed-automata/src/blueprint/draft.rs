//! From pattern texts to expressions, before any alphabet is chosen.

use core::ops::Range;

use crate::expression::{Around, Expr, Group, groups, join_bytes};
use crate::lower::Lowering;
use crate::settings::{Options, limits};
use crate::syntax::{Error, Reader, Source, advice};

/// One pattern, or the rules of an enum, over the same numbered classes.
#[derive(Debug)]
pub(crate) struct Draft {
    pub(crate) options: Options,
    pub(crate) rules: Vec<Rule>,
    pub(super) lowering: Lowering,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) expr: Expr,
    pub(crate) groups: Vec<Group>,
    /// How many groups take part in a match, if that is the same for all matches.
    pub(crate) static_groups: Option<usize>,
    text: String,
    largest: Range<usize>,
}

impl Draft {
    pub(crate) fn new(sources: &[Source<'_>], options: Options) -> Result<Self, Error> {
        let mut lowering = Lowering::new(Reader::new(options));
        let (mut rules, mut length) = (Vec::new(), 0);
        for (index, &source) in sources.iter().enumerate() {
            length += source.text.len();
            if length > limits::ENUM_LENGTH && source.text.len() <= limits::LENGTH {
                let message = format!("the rules are longer than the limit of {} bytes in all", limits::ENUM_LENGTH);
                return Err(Error::new(message, source.text, 0..source.text.len(), "split the enum").in_rule(index));
            }
            let written = lowering.reader.read(source).map_err(|error| error.in_rule(index))?;
            let mut expr = lowering.pattern(index, source.text, &written).map_err(|error| error.in_rule(index))?;
            if lowering.reader.work > limits::CLASS_WORK {
                return Err(advice::too_many_classes(source.text, 0..source.text.len()).in_rule(index));
            }
            if !options.text && source.text.contains(r"\x") {
                join_bytes(&mut expr, &mut lowering.reader.classes);
            }
            let (groups, static_groups) =
                (groups::list(&written.root), groups::taking_part(&expr).map(|inner| inner + 1));
            rules.push(Rule { expr, groups, static_groups, text: source.text.into(), largest: written.largest });
        }
        Ok(Self { options, rules, lowering })
    }

    /// An error that points at a look-around.
    pub(super) fn blame_around(&self, around: &Around, error: &dyn Fn(&str, Range<usize>) -> Error) -> Error {
        let (rule, span) = around.origin.clone();
        error(&self.rules[rule].text, span).in_rule(rule)
    }

    /// An error that points at the largest repeat of a rule.
    pub(crate) fn blame(&self, rule: usize, error: &dyn Fn(&str, Range<usize>) -> Error) -> Error {
        error(&self.rules[rule].text, self.rules[rule].largest.clone()).in_rule(rule)
    }
}
