//! Structs and variants with fields.

use std::net::Ipv4Addr;
use std::num::ParseIntError;

use pointed_regex::{ParseError, pointed_regex};

fn hex(digits: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(digits, 16)
}

pointed_regex! {
    #[derive(Debug, PartialEq)]
    pub struct Point { pub x: i32, pub y: i32 } = r"\((?<x>-?[0-9]+), (?<y>-?[0-9]+)\)";

    #[derive(Debug, PartialEq)]
    pub(crate) struct Sku(String) = "[A-Z]{3}-[0-9]{4}";

    #[derive(Debug, PartialEq)]
    enum Command<'h> {
        Reset = literal!("AT+RST"),
        Level(u8) = r"AT\+LEVEL=([0-9]+)",
        Colour(#[pointed(with = hex)] u32) = r"AT\+RGB=([0-9a-f]{6})",
        Join { ssid: &'h str, channel: Option<u8> } = r#"AT\+JOIN="(?<ssid>[^"]*)"(?:,(?<channel>[0-9]+))?"#,
    }
}

fn message<T>(outcome: Result<T, ParseError>) -> String {
    outcome.err().expect("an error").to_string()
}

#[test]
fn groups_fill_fields_by_name_by_order_or_as_a_whole() {
    assert_eq!(Point::parse("(3, -4)"), Ok(Point { x: 3, y: -4 }));
    assert_eq!(Sku::parse("ABC-1234"), Ok(Sku("ABC-1234".into())));
    assert_eq!(Command::parse("AT+RST"), Ok(Command::Reset));
    assert_eq!(Command::parse("AT+LEVEL=7"), Ok(Command::Level(7)));
    assert_eq!(Command::parse("AT+RGB=00ff80"), Ok(Command::Colour(0xFF80)));
    assert_eq!(Command::parse(r#"AT+JOIN="café""#), Ok(Command::Join { ssid: "café", channel: None }));
    assert_eq!(Command::parse(r#"AT+JOIN="",11"#), Ok(Command::Join { ssid: "", channel: Some(11) }));
}

#[test]
fn a_mismatch_is_told_as_check_tells_it() {
    let pattern = pointed_regex!(r"\((?<x>-?[0-9]+), (?<y>-?[0-9]+)\)");
    for input in ["", "(3,4)", "(3, 4) ", " (3, 4)", "(é"] {
        let error = Point::parse(input).unwrap_err();
        assert_eq!((error.mismatch(), error.field()), (pattern.check(input).err(), None));
    }
    assert_eq!(message(Command::parse("AT+X")), "expected 'J', 'L' or 'R' at offset 3, found 'X'");
    assert_eq!(message(Command::parse("AT+LEVEL=7;")), "expected [0-9] or end of input at offset 10, found ';'");
    assert_eq!(message(Command::parse("")), "expected 'A' at offset 0, found end of input");
}

#[test]
fn a_field_that_fails_is_an_error_and_no_reason_to_try_the_next_rule() {
    pointed_regex! { #[derive(Debug, PartialEq)] enum Number { Small(u8) = "[0-9]+", Other(String) = ".*" } }
    let error = Number::parse("300").unwrap_err();
    assert_eq!((error.field(), error.range(), error.mismatch()), (Some("Small.0"), 0..3, None));
    assert_eq!(Number::parse(""), Ok(Number::Other(String::new())));
    assert_eq!(
        message(Command::parse(r#"AT+JOIN="a",256"#)),
        r#"field `Join.channel: u8` cannot take "256" at offset 12"#
    );
}

#[test]
fn an_error_quotes_the_start_of_a_long_text_and_cuts_no_character() {
    pointed_regex! { #[derive(PartialEq)] struct Any(u8) = "(?s).*"; }
    let quoted = |text: &str| message(Any::parse(text)).replace("field `Any.0: u8` cannot take ", "");
    assert_eq!(quoted("\u{1B}\"\n"), r#""\u{1b}\"\n" at offset 0"#);
    assert_eq!(quoted(&"é".repeat(16)), format!("\"{}\" at offset 0", "é".repeat(16)));
    assert_eq!(quoted(&"é".repeat(99)), format!("\"{}\"… at offset 0", "é".repeat(15)));
    assert_eq!(quoted(""), r#""" at offset 0"#);
}

#[test]
fn digits_of_another_script_and_bytes_that_are_no_text_are_errors() {
    pointed_regex! {
        #[derive(PartialEq)]
        struct Count(u32) = r"\d+";
        #[derive(PartialEq)]
        struct Ratio(f64) = r"\d+";
        #[derive(Debug, PartialEq)]
        struct Name<'h>(String, &'h str, &'h [u8]) = b"([^,]*),([^,]*),([^,]*)";
    }
    assert_eq!(message(Count::parse("1٢")), r#"field `Count.0: u32` cannot take "1٢" at offset 0"#);
    assert!(Ratio::parse("３").is_err_and(|error| error.field().is_some()));
    assert_eq!(Name::parse(b"\xC3\xA9,b,\xFF"), Ok(Name("é".into(), "b", b"\xFF")));
    assert_eq!(message(Name::parse(b"a\xFF,b,c")), r#"field `Name.0: String` cannot take "a\xff" at offset 0"#);
    assert_eq!(message(Name::parse(b"a,\xC3,c")), r#"field `Name.1: &'h str` cannot take "\xc3" at offset 2"#);
}

#[test]
fn a_number_is_what_from_str_gives() {
    let mut texts: Vec<String> = "|+|-|.|-.|0|-0|+0|--1|+-1|1-|1.|.5|-.5|1.2.3|1e3|inf|NaN|1_0| 1|1/|1:|é"
        .split('|')
        .map(String::from)
        .collect();
    for bits in [7, 8, 15, 16, 24, 31, 32, 53, 63, 64] {
        for size in [-1, 0, 1, 2].map(|step| (1i128 << bits) + step) {
            texts.extend([
                format!("{size}"),
                format!("-{size}"),
                format!("+{size}"),
                format!("{size:030}"),
                format!("{size}0"),
            ]);
        }
    }
    let mut state = 15u64;
    for round in 0..1_000 {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let mut digits = format!("{:01$}", state >> (round % 64), (state >> 60) as usize);
        texts.push(digits.clone());
        digits.insert(
            (state >> 32) as usize % (digits.len() + 1),
            ['.', '.', '.', '-', '/', ':'][(state >> 20) as usize % 6],
        );
        texts.extend([format!("-{digits}"), digits.replacen('1', ".", 1), digits.replacen('2', "é", 1), digits]);
    }
    macro_rules! same {
        ($($type:ty),*) => {$({
            pointed_regex! { #[pointed(optimize = size)] struct Any($type) = "(?s)x*(.*)"; }
            for (text, padding) in texts.iter().flat_map(|text| [(text, ""), (text, "xxxxxxxxxxxxxxxx")]) {
                let ours = Any::parse(&format!("{padding}{text}")).ok().map(|any| any.0.to_le_bytes());
                assert_eq!(ours, text.parse().ok().map(<$type>::to_le_bytes), "{text:?} as {}", stringify!($type));
            }
        })*};
    }
    same!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize, i128, f32, f64);
}

#[test]
fn a_char_is_one_character_of_any_length() {
    pointed_regex! { struct Letter(char) = b"(?s).*"; }
    let read =
        [&b"a"[..], "é".as_bytes(), b"", b"ab", b"\xE9"].map(|text| Letter::parse(text).ok().map(|letter| letter.0));
    assert_eq!(read, [Some('a'), Some('é'), None, None, None]);
}

#[test]
fn items_nest_through_from_str_and_aliases_keep_their_meaning() {
    type Word<'a> = &'a str;
    mod machines {
        pub type Port = u16;
    }
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        struct Line<'a> { r#type: Word<'a>, from: Point, to: std::option::Option<Point>, host: Ipv4Addr, port: machines::Port } =
            r"(?<type>\w+) (?<from>\(.*?\))(-(?<to>\(.*\)))? @(?<host>[0-9.]+):(?<port>\d+)";
    }
    let (from, host) = (Point { x: 1, y: 2 }, Ipv4Addr::LOCALHOST);
    assert_eq!(Line::parse("dot (1, 2) @127.0.0.1:80"), Ok(Line { r#type: "dot", from, to: None, host, port: 80 }));
    assert_eq!(Line::parse("ray (1, 2)-(3) @127.0.0.1:80").unwrap_err().field(), Some("Line.to"));
    assert_eq!("(5, 6)".parse(), Ok(Point { x: 5, y: 6 }));
}

#[test]
fn with_takes_text_or_bytes_may_borrow_and_may_give_the_option_itself() {
    fn dash(text: &str) -> Result<Option<u8>, ParseIntError> {
        (text != "-").then(|| text.parse()).transpose()
    }
    fn trimmed(text: &[u8]) -> Result<&[u8], ()> {
        Ok(text.trim_ascii())
    }
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        struct Row<'h>(
            #[pointed(with = trimmed)] &'h [u8],
            #[pointed(with = dash)] Option<u8>,
            #[cfg_attr(test, pointed(with = self::hex))] Option<u32>,
        ) = b"([^,]*),([^,]+)(?:,(.+))?";
    }
    assert_eq!(Row::parse(b" \xFF ,-"), Ok(Row(b"\xFF", None, None)));
    assert_eq!(Row::parse(b",7,ff"), Ok(Row(b"", Some(7), Some(255))));
    assert_eq!(
        [&b",7,g"[..], b",\xFF"].map(|row| Row::parse(row).unwrap_err().field()),
        [Some("Row.2"), Some("Row.1")]
    );
}

#[test]
fn find_iter_goes_on_after_an_error() {
    let points: Vec<_> = Point::find_iter("(1, 2) (9999999999, 0) (3, 4)")
        .map(|item| item.map(|(point, text)| (point.y, text.range())))
        .collect();
    assert!(
        matches!(&points[..], [Ok((2, first)), Err(error), Ok((4, _))] if *first == (0..6) && error.range() == (8..18))
    );
    let commands: Vec<_> =
        Command::find_iter("AT+LEVEL=999;AT+RST;AT+LEVEL=1").map(|item| item.ok().map(|found| found.0)).collect();
    assert_eq!(commands, [None, Some(Command::Reset), Some(Command::Level(1))]);
}

#[test]
fn every_engine_gives_the_groups_that_regex_gives_for_the_span_in_its_context() {
    type Texts<'h> = [Option<&'h str>; 2];
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            check!($pattern, optimize = speed);
            check!($pattern, optimize = size);
            check!($pattern, max_states = 0);
        )*};
        ($pattern:literal, $($option:tt)*) => {{
            pointed_regex! {
                #[pointed($($option)*)] struct One<'h>(Option<&'h str>, Option<&'h str>) = $pattern;
                #[pointed($($option)*)] enum Many<'h> { Rule(Option<&'h str>, Option<&'h str>) = $pattern }
            }
            compare(
                $pattern,
                [
                    |text| One::parse(text).map(|One(a, b)| [a, b]),
                    |text| Many::parse(text).map(|Many::Rule(a, b)| [a, b]),
                ],
                [
                    |text| One::find_iter(text).flatten().map(|(One(a, b), _)| [a, b]).collect(),
                    |text| Many::find_iter(text).flatten().map(|(Many::Rule(a, b), _)| [a, b]).collect(),
                ],
            );
        }};
    }
    type Parse = fn(&str) -> Result<Texts<'_>, ParseError>;
    fn compare(pattern: &str, parsers: [Parse; 2], finders: [fn(&str) -> Vec<Texts<'_>>; 2]) {
        let [search, full] = [pattern, &format!("^(?:{pattern})$")].map(|pattern| regex::Regex::new(pattern).unwrap());
        fn groups(captures: regex::Captures<'_>) -> Texts<'_> {
            [1, 2].map(|index| Some(captures.get(index)?.as_str()))
        }
        let mut texts = vec![String::new()];
        for shorter in 0..85 {
            texts.extend(["a", "b", ",", "é"].map(|last| format!("{}{last}", texts[shorter])));
        }
        for text in &texts {
            let parsed = parsers.map(|parse| parse(text).map_err(|error| error.to_string()));
            assert_eq!(parsed[0], parsed[1], "{pattern} on {text}");
            assert_eq!(parsed[0].clone().ok(), full.captures(text).map(groups), "{pattern} on {text}");
            let found: Vec<_> = search.captures_iter(text).map(groups).collect();
            assert_eq!(finders.map(|find| find(text)), [found.clone(), found], "{pattern} on {text}");
        }
    }
    check!("([^,]+),(?:(a)|b)*é?" "(a|ab)(b*?é)?" r"(?:\b(a)|(a))b?" "[aé](b+)(?:,(.))?");
}

#[test]
fn parsing_allocates_nothing() {
    let allocations = allocation_counter::measure(|| {
        assert!(Command::parse(r#"AT+JOIN="a",1"#).is_ok() && Point::parse("(1, 2)").is_ok());
        assert!(Command::parse("AT+LEVEL=300").is_err() && Point::parse("(").is_err());
    });
    assert_eq!(allocations.count_total, 0);
}
