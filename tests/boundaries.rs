//! With look-around, a match starts and ends between characters, and can be empty at the very end, in every form.

use std::ops::Range;

use pointed_regex::{Pattern, Regex, pointed_regex};

/// Each way to ask gives `expected`, in a short haystack and far into a long one.
fn check<P: Pattern<Haystack = str>>(regex: Regex<P>, text: &str, expected: &[Range<usize>]) {
    for _ in 0..2 {
        assert_eq!(regex.is_match(text), !expected.is_empty());
    }
    assert_eq!(regex.find(text).map(|found| found.range()).as_ref(), expected.first());
    assert_eq!(Vec::from_iter(regex.find_iter(text).map(|found| found.range())), expected);
    assert_eq!(Vec::from_iter(regex.captures_iter(text).map(|groups| groups.get_match().range())), expected);
    assert_eq!(regex.replace_all(text, "$0"), text);
    let long = text.repeat(2_000 / text.len());
    assert_eq!(regex.replace_all(&long, "$0"), long);
}

macro_rules! cases {
    ($($name:ident: $pattern:literal, $text:literal, [$($span:expr),*];)*) => {$(
        #[test]
        fn $name() {
            let expected = [$($span,)* 0..0].split_last().unwrap().1.to_vec();
            check(pointed_regex!($pattern), $text, &expected);
            check(pointed_regex!($pattern, optimize = size), $text, &expected);
            check(pointed_regex!($pattern, max_states = 0), $text, &expected);
            pointed_regex! {
                enum Speed { Rule = $pattern, Other = "never" }
                #[pointed(optimize = size, groups)]
                enum Size { Rule = $pattern, Other = "never" }
            }
            assert_eq!(Vec::from_iter(Speed::find_iter($text).map(|found| found.1.range())), expected);
            assert_eq!(Vec::from_iter(Size::find_iter($text).map(|found| found.1.range())), expected);
            assert_eq!([Speed::matches($text).count(), Size::captures($text).count()], [expected.len().min(1); 2]);
        }
    )*};
}

cases! {
    a_greedy_run_gives_back_whole_characters: "[^,]+(?!,)", "café, thé, x", [0..3, 6..9, 12..14];
    a_lazy_run_takes_whole_characters: r".+?(?!\d)", "été 2026", [0..2, 2..3, 3..5, 5..10];
    a_run_gives_back_characters_of_four_bytes: r"(.*)(?!$)", "a💩", [0..1];
    a_lazy_star_takes_whole_characters: r"語.*?(?!語)", "語語語a", [0..9];
    no_empty_match_is_inside_a_character: "(?<=.)(?=.)", "é", [];
    nor_is_one_where_only_ascii_is_asked_about: "(?<![a-z]|^)(?![a-z]|$)", "語", [];
    an_empty_match_at_the_end_is_found_beside_literals: r"(?<=\S)$|https://|→", "ab", [2..2];
    so_is_one_after_a_negative_look_ahead: r"(?<=b)(?!.)|https://|ftp://", "ab", [2..2];
}

#[test]
fn editing_keeps_every_character() {
    assert_eq!(pointed_regex!("[^,]+(?!,)").replace_all("café, thé, x", "<$0>"), "<caf>é,< th>é,< x>");
    assert_eq!(pointed_regex!(r".+?(?!\d)").replace_all("été 2026", "$0"), "été 2026");
}
