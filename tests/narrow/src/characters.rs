//! Characters past U+FFFF that a pattern names, beside those with the same low 16 bits.

use crate::{hidden, span};

item! { struct Pair = r"([\x{1F900}-\x{1F9FF}]+)(\x{F914})?|\x{10FFFF}"; }

item! {
    #[derive(Clone, Copy, PartialEq)]
    enum Plane {
        Basic = r"\x{F914}",
        First = r"\x{1F914}",
        Second = r"\x{2F914}",
    }
}

const _: () = assert!(Pair::const_is_full_match("\u{1F914}\u{F914}") && Pair::const_is_match("\u{10FFFF}"));
const _: () = assert!(!Pair::const_is_match("\u{F914}\u{2F914}\u{FFFF}"));

pub fn run() {
    let text = hidden("\u{2F914}\u{1F914}\u{F914}\u{3F914}");
    assert!(Pair.find_iter(text).map(|found| found.range()).eq(Some(4..11)));
    assert!(Pair.captures(text).is_some_and(|groups| span(groups.get(2)) == Some(8..11)));
    assert!(Pair.is_full_match(hidden("\u{10FFFF}")) && !Pair.is_match(hidden("\u{FFFF}")));

    let tokens = Plane::lex(text).map(|token| token.ok().map(|(rule, _)| rule));
    assert!(tokens.eq([Some(Plane::Second), Some(Plane::First), Some(Plane::Basic), None]));
    assert!(Plane::matches(hidden("\u{1F914}")).eq([Plane::First]));
}
