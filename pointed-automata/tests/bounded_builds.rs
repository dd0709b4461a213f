//! Whatever is within the length limit is built or refused soon, and in little memory.

mod capped;

use pointed_automata::{Options, Pattern, Rules, Source, limits};

/// Processor time. The slowest case takes a third of this on a 2 GHz core.
const SECONDS: u32 = 12;

/// Joins pieces for as long as they fit the length limit.
fn filled(piece: impl Fn(u32) -> String) -> String {
    let mut pattern = String::new();
    for piece in (0..).map(piece) {
        if pattern.len() + piece.len() > limits::LENGTH - 2_000 {
            break;
        }
        pattern += &piece;
    }
    pattern
}

fn wide(number: u32) -> char {
    char::from_u32(0x20000 + number).unwrap()
}

fn nested(depth: usize, inner: &str, wrap: impl Fn(&str) -> String) -> String {
    (0..depth).fold(inner.into(), |inner, _| wrap(&inner))
}

/// `outcome` is `None` for a build, and else the words of the refusal.
fn check<T>(outcome: Option<&str>, compile: impl FnOnce() -> Result<T, pointed_automata::Error>) {
    capped::capped(SECONDS, || match (compile().err().map(|error| error.to_string()), outcome) {
        (Some(message), Some(words)) => assert!(message.contains(words) && message.contains("help:"), "{message}"),
        (message, _) => assert_eq!(message.as_deref(), outcome),
    });
}

macro_rules! patterns {
    ($options:expr; $($name:ident: $outcome:expr, $pattern:expr $(, $max_states:expr)?;)*) => {$(
        #[test]
        fn $name() {
            let options = Options { max_states: None$(.or(Some($max_states)))?, ..$options };
            check($outcome, || Pattern::new($pattern.as_str().into(), options));
        }
    )*};
}

macro_rules! enums {
    ($options:expr; $($name:ident: $outcome:expr, $count:expr, $rule:expr;)*) => {$(
        #[test]
        fn $name() {
            check($outcome, || {
                let texts: Vec<String> = (0..$count).map($rule).collect();
                Rules::new(&texts.iter().map(|text| Source::from(text.as_str())).collect::<Vec<_>>(), $options)
            });
        }
    )*};
}

const CLASSES: Option<&str> = Some("distinct classes");

patterns! {
    Options::default();
    points_that_would_overflow_the_stack_are_refused: Some("bytes of stack"),
        format!("(?:{}){{32000}}b", nested(7, "a??", |inner| format!("(?:{inner})??")));
    hundreds_of_distinct_classes_with_long_texts_are_built: None,
        (0..500).map(|n| format!(r"[\w{}{}]", char::from_u32(0xE000 + n % 100).unwrap(), format!(r"\x{:02X}", n / 100).repeat(12))).collect::<String>();
    hundreds_of_classes_that_need_more_symbols_than_there_are_are_refused: Some("size limit"),
        (0..500).map(|n| format!(r"[\w{}{}]", char::from_u32(0xE000 + n).unwrap(), "!".repeat(48))).collect::<String>();
    hundreds_of_distinct_folded_classes_are_built: None,
        (0..300).map(|n| format!(r"(?i:[\pL\x{:02X}\x{:02X}])", n % 30, 32 + n / 30)).collect::<String>();
    thousands_of_distinct_large_classes_are_refused: CLASSES, filled(|n| format!(r"[\w{}]", wide(n)));
    thousands_of_distinct_folded_ranges_are_refused: CLASSES, filled(|n| format!("(?i:[a-{}])", wide(n)));
    thousands_of_spellings_of_one_folded_class_are_refused: CLASSES,
        filled(|n| format!(r"(?i:\p{{L{}}})", format!("{n:b}").replace('0', "_").replace('1', " ")));
    thousands_of_distinct_unions_are_refused: Some("limit of"), filled(|n| format!(r"(?:\w|[a{}])", wide(n)));
    one_class_of_many_large_items_is_refused: CLASSES, format!("[{}]", filled(|_| r"\w".into()));
    one_class_of_many_characters_is_built: None, format!("(?i)[{}]", filled(|n| wide(140_000 - 2 * n).into()));
    many_small_distinct_classes_are_built: None, filled(|n| format!(r"[\x{:02X}\x{:02X}\x{:02X}]", n % 128, n / 128 % 128, 127 - n % 7));
    many_distinct_characters_are_built: None, filled(|n| wide(n).into()).chars().take(30_000).collect::<String>();
    many_branches_that_start_with_an_empty_class_are_built: None, filled(|n| format!("[a&&b]{}|", n % 7));
    a_long_body_in_deep_loops_is_built: None, nested(120, &filled(|n| char::from(b'a' + (n % 26) as u8).into()), |inner| format!("(?:{inner})*"));
    a_long_optional_body_in_deep_loops_is_built: None,
        nested(120, &(filled(|n| format!("{}?", char::from(b'a' + (n % 26) as u8)))[..120_000].to_owned() + "[a&&b]?"), |inner| format!("(?:{inner})*"));
    many_words_in_deep_choices_are_built: None, nested(60, &filled(|n| format!("{:x}|", n.wrapping_mul(2_654_435_761))), |inner| format!("(x(?:{inner})|y)"));
    many_assertions_are_built: None, filled(|n| format!(r"{}\b\B?", char::from(b'a' + (n % 26) as u8)));
    thousands_of_named_groups_are_built: None, (0..4_000).map(|n| format!("(?<g{n}>a*b?)")).collect::<String>();
    a_huge_dfa_with_room_for_many_states_is_built: None, "((?:[ab]*a[ab]{300}){20})".to_owned(), 1_000_000;
}

enums! {
    Options::default();
    rules_that_share_a_long_run_of_large_classes_are_built: None, 60, |n| format!("{n}{}", r"\w".repeat(5_000));
    thousands_of_rules_with_a_huge_dfa_each_are_built: None, 8_192, |n| format!("{n}[ab]*a[ab]{{14}}");
    thousands_of_rules_with_long_counts_are_built: None, 8_192, |n| format!("{n}=.{{0,9000}};");
    thousands_of_rules_with_no_literal_are_built: None, 8_192, |n| format!(r"\b[a-z]{{{}}}\d{{{}}}", 1 + n % 90, 1 + n / 90);
    thousands_of_rules_with_their_own_characters_are_built: None, 8_192, |n| format!(r"{}{}\w+", wide(n), wide(n + 1));
    thousands_of_rules_with_long_written_out_repeats_are_refused: Some("in all"), 8_192, |n| format!("{n}(?:ab){{9000}}");
}

const KEEPER: Option<&str> = Some("this look-around needs a machine");
const SHARED: Option<&str> = Some("the budget that they share");
const GRAPH: Option<&str> = Some("complement needs a machine");
const ATOMIC: Option<&str> = Some("cannot be atomic");

fn extended() -> Options {
    Options { possessive: true, boolean: true, ..Options::default() }
}

fn word(number: u32) -> String {
    format!("{:x}", number.wrapping_mul(2_654_435_761))
}

patterns! {
    extended();
    deeply_nested_look_arounds_are_built: None, nested(60, "a", |inner| format!("(?<=(?!.*{inner})b.)"));
    look_aheads_nested_to_the_limit_are_built: None, nested(245, "a", |inner| format!("(?!{inner})"));
    a_long_body_in_deep_look_aheads_is_refused: KEEPER, nested(120, &"ab".repeat(100_000), |inner| format!("(?={inner}c)"));
    thousands_of_equal_look_arounds_are_built: None, filled(|_| "(?!ab)".into());
    thousands_of_distinct_look_arounds_are_refused: Some("distinct look-arounds"), filled(|n| format!("(?!{}).", word(n)));
    a_thousand_look_behinds_with_room_for_many_states_are_built: None,
        (0..1_000).map(|n| format!("(?<={})a|", word(n))).collect::<String>() + "b", 32_000;
    a_thousand_look_aheads_with_no_greatest_length_are_built: None, (0..1_000).map(|n| format!("(?=.*{n})")).collect::<String>();
    a_thousand_look_aheads_with_a_large_dfa_each_are_refused: SHARED,
        (0..1_000).map(|n| format!("(?=[ab]*a[ab]{{9}}{n})")).collect::<String>();
    a_huge_atomic_choice_is_refused: ATOMIC, format!("(?>{}z)", filled(|n| word(n) + "|"));
    a_long_atomic_sequence_of_choices_is_refused: ATOMIC, format!("(?>{})", filled(|_| "a?".into()));
    deeply_nested_possessive_loops_are_refused: ATOMIC, nested(60, "a", |inner| format!("(?:a{inner})++"));
    deeply_nested_complements_are_built: None, nested(120, "a", |inner| format!("~(.*a{inner}.)"));
    nested_complements_of_a_large_dfa_are_refused: GRAPH, nested(100, "[ab]*a[ab]{9}", |inner| format!("~({inner})"));
    thousands_of_complements_are_refused: GRAPH, filled(|n| format!("~({})", word(n)));
    an_intersection_of_thousands_of_operands_is_refused: GRAPH, filled(|n| format!(".*{}.*&", n % 10)) + ".*";
    nested_loops_that_can_be_empty_are_built: None, nested(13, "(?=a)a?", |inner| format!("(b?{inner}|)+"));
    deeply_nested_loops_that_can_be_empty_are_refused: Some("size limit"), nested(120, "(?=a)a?", |inner| format!("(?:{inner})*"));
}

enums! {
    extended();
    thousands_of_rules_that_share_look_arounds_are_built: None, 8_192, |n| format!(r"(?<!\w){n}(?=.*x)");
    thousands_of_rules_with_their_own_look_behinds_are_refused: SHARED, 4_000, |n| format!("(?<={n}.*)a");
    thousands_of_rules_with_a_large_atomic_group_each_are_refused: ATOMIC, 2_000, |n| format!("{n}(?>{})", "a?".repeat(100));
}
