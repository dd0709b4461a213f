//! The answers that have changed between versions of our dependencies. `.ci/floors` runs this on the least of each.

use pointed_regex::pointed_regex;

#[test]
fn a_property_can_be_unequal() {
    let all = [pointed_regex!(r"\p{gc!=L}").find("a1"), pointed_regex!(r"(?i)[\p{sc!=Latin}]").find("a1")];
    assert_eq!(all.map(|found| found.unwrap().as_str()), ["1", "1"]);
    assert_eq!(pointed_regex!(r"\P{gc!=L}").find("1a").unwrap().as_str(), "a");
}

#[test]
fn branches_that_start_with_the_same_repeat_keep_their_order() {
    assert_eq!(pointed_regex!("a*?b|a*?a").find("aab").unwrap().as_str(), "aab");
    assert_eq!(pointed_regex!("ab*b|ab*c").find("abbc").unwrap().as_str(), "abb");
}

#[test]
fn the_tables_are_those_of_unicode_16() {
    let groups =
        pointed_regex!("(?i)(?<\u{1C89}>\u{1C89})\\d\\p{Garay}").captures("\u{1C8A}\u{10D40}\u{10D4A}").unwrap();
    assert_eq!(format!("{:?}", groups.fields()), "Fields { \u{1C89}: \"\u{1C8A}\" }");
}
