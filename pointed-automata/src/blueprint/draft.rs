//! From pattern texts to expressions, before any alphabet is chosen.

use core::ops::Range;

use super::facts::is_anchored;
use crate::collections::ByteSet;
use crate::expression::{Around, Expr, Group, groups, join_bytes};
use crate::lower::Lowering;
use crate::settings::{Options, limits};
use crate::symbol::Look;
use crate::syntax::{Count, Error, Reader, Source, advice};

/// One pattern, or the rules of an enum, over the same numbered classes.
#[derive(Debug)]
pub(crate) struct Draft {
    pub(crate) options: Options,
    pub(crate) rules: Vec<Rule>,
    pub(crate) warnings: Vec<Error>,
    /// Whether the rules are those of an enum, which has no streams.
    pub(crate) is_enum: bool,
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
        let (mut rules, mut warnings, mut length) = (Vec::new(), Vec::new(), 0);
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
            warnings.extend(written.warnings.into_iter().map(|warning| warning.in_rule(index)));
            rules.push(Rule { expr, groups, static_groups, text: source.text.into(), largest: written.largest });
        }
        Ok(Self { options, rules, warnings, is_enum: false, lowering })
    }

    /// Whether a rule is tied to one end of the input, and has no repeat of anything such as `.*` at the other.
    pub(crate) fn is_open_ended(&self, rule: usize) -> bool {
        let expr: &Expr = &self.rules[rule].expr;
        let parts: Vec<&Expr> = expr.sequence();
        let other: Option<&&Expr> = match (is_anchored(expr, Look::START), is_anchored(expr, Look::END)) {
            (true, false) => parts.last(),
            (false, true) => parts.first(),
            _ => return false,
        };
        let Some(Expr::Repeat(body, Count { max: None, .. })) = other else { return true };
        let Expr::Symbol(id) = **body else { return true };
        !(ByteSet::ASCII & !ByteSet::of(b'\n') & !ByteSet::of(b'\r') & !self.lowering.reader.classes.get(id).bytes)
            .is_empty()
    }

    /// Starts the count of what look-arounds cost afresh, to write the same rules in other alphabets.
    pub(crate) fn forget_work(&self) {
        self.lowering.work.clear();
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
