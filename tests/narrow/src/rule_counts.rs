//! Rules that have long counts.

use crate::counts::{FITS, LONG, TOO_LONG};
use crate::{hidden, span};

item! {
    #[pointed(groups)]
    #[derive(Clone, Copy, PartialEq)]
    enum Rule {
        Gap = "a(.{0,40})b",
        Digits = "[0-9]{33,50}",
        Pair = "x.{20}y",
    }
}

pub fn run() {
    let [fits, long, too_long] = [FITS, LONG, TOO_LONG].map(hidden);
    assert!(Rule::matches(fits).eq([Rule::Gap]));
    assert!(Rule::matches(long).eq([Rule::Gap]));
    assert!(Rule::matches(too_long).eq([Rule::Digits]));
    assert!(Rule::matches(hidden("xxa0123456789012345678yb")).eq([Rule::Gap, Rule::Pair]));
    assert!(Rule::classify(fits) == Some(Rule::Gap) && Rule::classify(long).is_none());
    let tokens = Rule::lex(too_long).map(|token| token.ok().map(|(rule, found)| (rule, found.range())));
    assert!(tokens.eq([None, Some((Rule::Digits, 1..42)), None]));
    assert!(Rule::find_iter(long).map(|(rule, found)| (rule, found.range())).eq([(Rule::Gap, 11..43)]));
    assert!(Rule::captures(long).map(|(rule, groups)| (rule, span(groups.get(1)))).eq([(Rule::Gap, Some(12..42))]));
}
