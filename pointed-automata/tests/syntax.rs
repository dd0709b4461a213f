//! Classes mean what `regex-syntax` says, and mistakes get the right advice.

use pointed_automata::{Blueprint, Options, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use regex_syntax::hir::{Class, HirKind};

fn refusal(pattern: &str) -> String {
    Blueprint::new(&[pattern.into()], Options::default()).unwrap_err().to_string()
}

#[test]
fn an_octal_escape_is_told_its_hexadecimal_form() {
    for (pattern, mend) in
        [(r"[\000-\031]", r"\x00"), (r"a\0", r"\x00"), (r"\177", r"\x7F"), (r"[a-\7]", r"\x07"), (r"\777", r"\x{1FF}")]
    {
        let message = refusal(pattern);
        assert!(message.starts_with("octal") && message.ends_with(&format!("write `{mend}`")), "{message}");
    }
    for pattern in [r"(a)\1", r"[a]\12", r"\[(a)\1", r"(a)\9"] {
        assert!(refusal(pattern).starts_with("back-references"), "{pattern}");
    }
}

fn classes() -> impl Strategy<Value = String> {
    const ITEMS: &str = r"a K s-z ſ σ ǅ \x{212A} À-ÿ \x{D7FF}-\x{E000} \d \W \s \p{Lu} \P{Ll} \p{Greek} \p{gc!=Lt} \P{Any}
        [:upper:] [:^lower:] [:alnum:]";
    let item = proptest::sample::select(ITEMS.split_whitespace().collect::<Vec<_>>()).prop_map(String::from);
    let inside = item.prop_recursive(3, 8, 2, |inner| {
        let operator = proptest::sample::select(&["", "", "&&", "--", "~~"][..]);
        prop_oneof![
            (inner.clone(), operator, inner.clone()).prop_map(|(a, operator, b)| format!("{a}{operator}{b}")),
            inner.prop_map(|inner| format!("[^{inner}]")),
        ]
    });
    (proptest::sample::select(&["", "(?i)", "(?i)"][..]), inside)
        .prop_map(|(flags, inside)| format!("{flags}[{inside}]"))
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_class_has_the_members_that_regex_gives_it(pattern in classes()) {
        let theirs: Vec<(char, char)> = match regex_syntax::parse(&pattern).unwrap().kind() {
            HirKind::Class(Class::Unicode(class)) => class.iter().map(|range| (range.start(), range.end())).collect(),
            HirKind::Literal(literal) => str::from_utf8(&literal.0).unwrap().chars().map(|c| (c, c)).collect(),
            _ => Vec::new(),
        };
        let blueprint = Blueprint::new(&[pattern.as_str().into()], Options::default()).unwrap();
        let ours = |c: char| match &blueprint.alphabet.unit {
            Unit::Chars(wide) if !c.is_ascii() => blueprint.alphabet.symbols[0].contains(wide.symbol(c)),
            _ => c.is_ascii() && blueprint.alphabet.symbols[0].contains(c as u8),
        };
        for c in ('\0'..'\u{2200}').chain(theirs.iter().flat_map(|range| [range.0, range.1])) {
            let expected = theirs.get(theirs.partition_point(|range| range.1 < c)).is_some_and(|range| range.0 <= c);
            prop_assert_eq!(ours(c), expected, "{:?}", c);
        }
    }
}
