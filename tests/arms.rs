//! `pointed_match!`: which arm wins, what it binds, and that an arm is ordinary code.
#![deny(warnings)]

use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use pointed_regex::{pointed_match, pointed_regex};

macro_rules! sizes {
    ($($option:tt)*) => {
        |text: &str| pointed_match!(text, {
            r"(?<n>[0-9]+)" { n: u8 } if n > 0 => format!("small {n}"),
            r"(?<n>[0-9]+)(?<unit>k|M)?" => format!("large {n} {unit:?}"),
            "stop" | "quit" | "" => "end".to_owned(),
            r"(?<a>.*),(?<b>.*)" { a: i8 } => format!("{a} and {b}"),
            _ if text.len() > 9 => "long".to_owned(),
            r"(?<word>\w+)(?<!ed)" if word != "no" => format!("word {word}"),
            "(?s).*,.*" => "comma".to_owned(),
            _ => "other".to_owned(),
        }, $($option)*)
    };
}

#[test]
fn the_first_arm_that_takes_all_of_the_text_wins() {
    let cases = [
        ("7", "small 7"),
        ("0", "large 0 None"),
        ("256", "large 256 None"),
        ("12k", "large 12 Some(\"k\")"),
        ("quit", "end"),
        ("", "end"),
        ("stop ", "other"),
        ("-3,é", "-3 and é"),
        ("1,2,3", "comma"),
        ("abcdefghijk", "long"),
        ("größe", "word größe"),
        ("no", "other"),
        ("ended", "other"),
    ];
    let forms: [&dyn Fn(&str) -> String; 3] = [&sizes!(), &sizes!(optimize = size), &sizes!(max_states = 0)];
    for form in forms {
        assert_eq!(cases.map(|(text, _)| form(text)), cases.map(|case| case.1));
    }
}

#[test]
fn it_agrees_with_one_regex_for_each_arm() {
    let patterns = ["(?<x>a*)b?", "(?<x>.*?)b+é?", r"(?:(?<x>b)|é)+\b.*", "(?<x>[ab]{2,3}).*"];
    let regexes = patterns.map(|pattern| regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap());
    for number in 0..4_096_usize {
        let text = String::from_iter((0..number % 7).map(|place| ['a', 'b', 'é', ' '][number >> (2 * place) & 3]));
        let declined = number % 11;
        let allows = |arm: usize| declined >> arm & 1 == 0;
        let expected = (0..4)
            .filter(|&arm| allows(arm))
            .find_map(|arm| regexes[arm].captures(&text).map(|groups| (arm, groups.name("x").map(|x| x.as_str()))));
        let found = pointed_match!(text, {
            "(?<x>a*)b?" if allows(0) => Some((0, Some(x))),
            "(?<x>.*?)b+é?" if allows(1) => Some((1, Some(x))),
            r"(?:(?<x>b)|é)+\b.*" if allows(2) => Some((2, x)),
            "(?<x>[ab]{2,3}).*" if allows(3) => Some((3, Some(x))),
            _ => None,
        });
        assert_eq!(found, expected, "{text:?}");
    }
}

#[test]
fn an_arm_can_return_break_continue_and_fail() {
    fn sum(lines: &[&str]) -> Result<u32, std::num::ParseIntError> {
        let mut sum = 0;
        for line in lines {
            sum += pointed_match!(line, {
                "#.*" => continue,
                "end" => break,
                "zero" => return Ok(0),
                "=(?<digits>.*)" if digits.parse::<u32>()? > 1 => digits.parse()?,
                _ => 1,
            });
        }
        Ok(sum)
    }
    assert_eq!(sum(&["=5", "# no", "=1", "x", "end", "=9"]), Ok(7));
    assert_eq!(sum(&["=5", "zero"]), Ok(0));
    assert!(sum(&["=x"]).is_err());
}

#[test]
fn an_arm_can_await_and_the_future_is_send() {
    fn poll(future: impl Future<Output = usize> + Send) -> Poll<usize> {
        pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let length = async |text: String| {
        pointed_match!(text.to_lowercase().trim(), {
            "get (?<key>.+)" if std::future::ready(true).await => std::future::ready(key.len()).await,
            _ => 0,
        })
    };
    assert_eq!(poll(length(" GET abc".into())), Poll::Ready(3));
}

#[test]
fn bodies_end_where_they_would_in_a_match() {
    fn pair<A: Default, B: Default>() -> (A, B) {
        Default::default()
    }
    let value = |text: &str| {
        pointed_match!(text, {
            let digit = "[0-9]";

            "a" => { let one = 1; one + 1 }
            | "b" | literal!("b.") => if text.len() > 1 { 3 } else { 4 }
            concat!("c(?<n>", digit, ")") { n: u8 } => match n { 0 => 5, _ => 6 }
            "d" => pair::<u8, u8>().0 + 7,
            "e" => [1, 2].into_iter().fold(5, |sum, _| sum + 1) + { 1 },
            "f" => pointed_match!("x", { "x" => 9, _ => 0 }),
            _ => 10
        })
    };
    assert_eq!(["a", "b.", "b", "c0", "c1", "d", "e", "f", "bx"].map(value), [2, 3, 4, 5, 6, 7, 8, 9, 10]);
}

#[test]
fn variables_borrow_from_the_text_and_take_the_types_of_fields() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        enum Unit { Metre = "m", Second = "s" }
    }
    fn hex(digits: &str) -> Result<u8, std::num::ParseIntError> {
        u8::from_str_radix(digits, 16)
    }
    fn key<T: std::str::FromStr>(text: &str) -> Option<(&str, Option<T>)> {
        pointed_match!(text, {
            r"(?<type>\w+)=(?<value>.+)" | r"(?<value>.+)<-(?<type>\w+)" | r"(?<type>\w+)" { value: Option<T> } => Some((r#type, value)),
            _ => None,
        })
    }
    assert_eq!(
        ["a=1", "2<-b", "c", "d=x"].map(key::<u8>),
        [Some(("a", Some(1))), Some(("b", Some(2))), Some(("c", None)), None]
    );
    let all = pointed_match!(Cow::from("-10.0.0.1 m ff:0a x"), {
        r"(?<minus>-)?(?<host>\S+) (?<unit>\w) (?<codes>\S*) (?<rest>.)(?<unused>)" {
            minus: bool,
            host: Ipv4Addr,
            unit: Unit,
            #[pointed(split = ":", with = hex)] codes: Vec<u8>,
            rest: Box<str>,
        } => (minus, host, unit, codes, rest),
        _ => unreachable!(),
    });
    assert_eq!(all, (true, Ipv4Addr::new(10, 0, 0, 1), Unit::Metre, vec![255, 10], "x".into()));
}

#[test]
fn it_reads_bytes_with_no_heap() {
    let heap = allocation_counter::measure(|| {
        let read = |line: &[u8]| {
            pointed_match!(line, {
                br"AT\+LEVEL=(?<level>\d+)" { level: u8 } => usize::from(level),
                b"AT(?<name>.*)" { name: &str } => name.chars().count(),
                b"AT(?<rest>.*)" => usize::from(rest[0]),
                _ => 0,
            })
        };
        assert_eq!([&b"AT+LEVEL=7"[..], b"AT+LEVEL=300", b"AT\xC3\xA9", b"AT\xFF", b"x"].map(read), [7, 10, 1, 255, 0]);
        assert_eq!(pointed_match!(b"\xC3\xA9", { r"(?<c>\w)" => c.len(), _ => 0 }, bytes), 2);
    });
    assert_eq!(heap.count_total, 0);
}

#[test]
fn the_text_is_evaluated_once_and_a_macro_can_pass_the_arms() {
    macro_rules! one {
        ($text:expr, $pattern:literal => $body:expr) => {
            pointed_match!($text, { $pattern => $body, _ => "" })
        };
    }
    macro_rules! block {
        ($body:block) => {
            pointed_match!("a", { "a" => $body "b" => { 2 } _ => { 3 } })
        };
    }
    assert_eq!(block!({ 1 }), 1);
    let mut words = ["ab", "cd"].into_iter();
    assert_eq!(one!(words.next().unwrap(), "a(?<rest>.)" => rest), "b");
    assert_eq!(pointed_match!(words.next().unwrap(), { _ => words.len() }), 0);
}
