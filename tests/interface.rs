//! The forms that the macro takes, and the types that it makes.

use pointed_regex::{Match, Status, Stream, pointed_regex};

pointed_regex! {
    let two = "[0-9]{2}";

    /// A year and a month, and perhaps a day.
    pub struct Date = concat!("(?<year>[0-9]{4})-(?<month>", two, ")(?:-(?<day>", two, "))?");

    #[pointed(optimize = size)]
    struct Command = br"AT\+[A-Z]+(=[0-9]+)?\r\n";

    #[derive(Debug, Default, PartialEq)]
    #[pointed(bytes, max_states = 0)]
    pub(crate) struct Word = r"\b\w+\b";

    #[cfg(any())]
    struct Twin = "(?<gone>a)";
    #[cfg(not(any()))]
    struct Twin = "(?<kept>b)";
}

fn is_plain_data<T: Copy + Send + Sync + std::fmt::Debug + 'static>(value: T) -> usize {
    size_of_val(&value)
}

#[test]
fn patterns_are_zero_sized_plain_data() {
    assert_eq!([is_plain_data(pointed_regex!(r"\d+")), is_plain_data(Date), is_plain_data(Word)], [0; 3]);
}

#[test]
fn the_literal_and_the_bytes_option_decide_what_is_searched() {
    assert!(pointed_regex!(r"^\d$").is_match("٣"));
    assert!(pointed_regex!(r"^\d$", bytes).is_match("٣".as_bytes()));
    assert!(!pointed_regex!(br"\d").is_match("٣".as_bytes()));
    assert!(pointed_regex!(br"(?u)\d").is_match("٣".as_bytes()));
    assert!(pointed_regex!(br"^.$").is_match(b"\xFF"));
    assert!(!pointed_regex!(r"^.$", bytes).is_match(b"\xFF"));
}

#[test]
fn a_byte_string_may_hold_any_byte() {
    assert!(pointed_regex!(b"\xFF[\x80-\x90]\0\\\xFE\\\\\xFD").is_full_match(b"\xFF\x85\0\xFE\\\xFD"));
}

#[test]
fn concat_joins_literals_numbers_and_fragments() {
    assert_eq!(Date.as_str(), "(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?");
    assert_eq!(pointed_regex!(concat!('a', "{", 3, core::concat!("}", "b",)), optimize = size,).as_str(), "a{3}b");
    assert!(pointed_regex!(concat!("a", b"\xFF")).is_match(b"a\xFF"));
}

#[test]
fn a_later_fragment_shadows_an_earlier_one() {
    pointed_regex! {
        let part = "a";
        struct First = part;
        let part = concat!(part, "b");
        struct Second = part;
    }
    assert_eq!((First.as_str(), Second.as_str()), ("a", "ab"));
}

#[test]
fn attributes_pass_through() {
    assert_eq!(<Word as Default>::default(), Word);
    assert_eq!(Twin.captures("b").unwrap().fields().kept, "b");
}

#[test]
fn an_owned_haystack_needs_only_a_borrow() {
    let (text, bytes) = (String::from("2026-12"), b"AT+X\r\n".to_vec());
    assert!(Date.is_match(&text) && Command.is_match(&bytes));
}

#[test]
fn a_search_past_the_end_finds_nothing() {
    let any = pointed_regex!("x*");
    assert_eq!(any.find_at("ab", 2).map(|found| found.range()), Some(2..2));
    for start in [3, usize::MAX] {
        assert!(
            any.find_at("ab", start).is_none()
                && any.captures_at("ab", start).is_none()
                && !any.is_match_at("ab", start)
        );
    }
}

#[test]
fn a_pattern_that_can_match_nothing_matches_nothing() {
    let never = pointed_regex!("a^b");
    assert!(!never.is_match("a^b ab") && never.find_iter("ab").next().is_none());
    assert_eq!(never.stream().status(), Status::Dead);
    assert_eq!(pointed_regex!("a^b", max_states = 0).stream().status(), Status::Dead);
    assert!(!pointed_regex!(r"[^\s\S]").is_match("a"));
}

#[test]
fn debug_and_display_read_as_in_regex() {
    let (ours, theirs) = (pointed_regex!(r"\d+"), regex::Regex::new(r"\d+").unwrap());
    assert_eq!(
        format!("{ours} {ours:?} {:?}", ours.find("a12")),
        format!("{theirs} {theirs:?} {:?}", theirs.find("a12"))
    );
    assert_eq!(format!("{Command}"), Command.as_str());
    let found: Match = ours.find("a12").unwrap();
    assert_eq!((<&str>::from(found), std::ops::Range::from(found)), ("12", 1..3));
}

const _: () = assert!(Date::const_is_full_match("2026-12"));
const _: () = assert!(!Date::const_is_full_match("2026-1") && Date::const_is_match("in 2026-12."));
const _: () = assert!(Command::const_is_full_match(b"AT+X=1\r\n") && !Command::const_is_match(b"AT+\r\n"));
const _: () = assert!(Word::const_is_full_match("été".as_bytes()) && !Word::const_is_match(b"\xFF "));

#[test]
fn a_stream_is_its_state_and_can_sit_in_a_static() {
    pointed_regex! {
        struct Long = br"[a-f]{300}";
        struct Small = br"[a-z]+@[a-z]+";
    }
    static FRESH: Stream<Command> = Command.stream();
    const ANONYMOUS: usize = size_of_val(&pointed_regex!(b"a").stream());
    assert_eq!({ FRESH }.feed(b"AT+RST\r\n"), Status::Match);
    assert_eq!(
        [is_plain_data(FRESH), is_plain_data(Small.stream()), is_plain_data(Long.stream()), ANONYMOUS],
        [1, 1, 2, 1]
    );
}

#[test]
fn a_scanner_reports_a_match_with_its_last_byte() {
    let mut ends = Vec::new();
    pointed_regex!(br"OK\r\n").scanner().feed(b"..OK\r\n", |end| ends.push(end));
    pointed_regex!(br"OK\r\n", max_states = 0).scanner().feed(b".OK\r\n", |end| ends.push(end));
    pointed_regex!("é", optimize = size).scanner().feed("é".as_bytes(), |end| ends.push(end));
    assert_eq!(ends, [6, 5, 2]);
}

#[test]
fn a_finished_scanner_starts_afresh() {
    let (mut scanner, mut ends) = (pointed_regex!(br"^AT\b").scanner(), Vec::new());
    for _ in 0..2 {
        scanner.feed(b"AT", |end| ends.push(end));
        scanner.finish(|end| ends.push(end));
    }
    assert_eq!(ends, [2, 2]);
}
