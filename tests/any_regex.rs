//! One type for any pattern.

use pointed_regex::{AnyRegex, Captures, NoExpand, bytes, pointed_regex};

pointed_regex! {
    let five = "(.)(.)?(.)?(.)?(.)?";
    struct Date = r"(?<year>\d{4})-(?<month>\d\d)(?:-(\d\d))?";
    struct Five = five;
    struct Ten = concat!(five, five);
    struct Most = concat!(five, five, five, five, five, five, "(.)?");
    struct More = concat!(five, five, five, five, five, five, five);
}

static TABLE: [AnyRegex; 6] = [
    AnyRegex::new(Date),
    AnyRegex::new(Five),
    AnyRegex::new(Ten),
    AnyRegex::new(Most),
    AnyRegex::new(pointed_regex!(r"\b|é*")),
    AnyRegex::new(pointed_regex!(r"(a|ab)(c|bcd)", max_states = 0)),
];

const TEXTS: [&str; 5] =
    ["", "abcd", "on 2026-12-20 or 2027-01", "café éé", "the quick brown fox jumps over the lazy dog"];

macro_rules! spans {
    ($groups:expr) => {
        $groups.iter().map(|group| group.map(|group| group.range())).collect::<Vec<_>>()
    };
}

#[test]
fn each_method_gives_the_answer_of_regex() {
    for (ours, text) in TABLE.into_iter().flat_map(|ours| TEXTS.map(|text| (ours, text))) {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        macro_rules! same {
            ($($re:ident => $call:expr;)*) => {$(
                assert_eq!({ let $re = &ours; $call }, { let $re = &theirs; $call }, "{ours} on {text:?}");
            )*};
        }
        let start = text.len().min(2);
        same! {
            re => (re.is_match(text), re.is_match_at(text, start), re.to_string());
            re => [re.find(text), re.find_at(text, start)].map(|found| found.map(|found| found.range()));
            re => (re.shortest_match(text).is_some(), re.shortest_match_at(text, start).is_some());
            re => re.find_iter(text).map(|found| found.as_str()).collect::<Vec<_>>();
            re => [re.captures(text), re.captures_at(text, start)].map(|groups| groups.map(|groups| spans!(groups)));
            re => re.captures(text).map(|groups| (groups.len(), groups.name("month").is_some(), groups.get(groups.len()).is_some()));
            re => re.captures_iter(text).map(|groups| spans!(groups)).collect::<Vec<_>>();
            re => (re.captures_len(), re.static_captures_len(), re.capture_names().collect::<Vec<_>>());
            re => (re.split(text).collect::<Vec<_>>(), re.splitn(text, 2).collect::<Vec<_>>());
            re => [re.replace(text, "<$1>"), re.replace_all(text, "${year}_"), re.replacen(text, 2, "-")];
        }
    }
}

#[test]
fn it_has_the_anchored_methods_and_takes_every_replacer() {
    let date = AnyRegex::from(*Date);
    let _: &AnyRegex = &date;
    assert!(date.is_full_match("2026-12") && date.find_prefix(" 2026-12").is_none());
    assert_eq!(&date.full_captures("2026-12").unwrap().clone()["month"], "12");
    assert_eq!(date.replace("2026-12!", |caps: &Captures| caps["year"].to_owned()), "2026!");
    assert_eq!(date.replace("2026-12!", NoExpand("$1")), "$1!");
    assert_eq!(format!("{:?}", AnyRegex::new(pointed_regex!("a"))), r#"AnyRegex("a")"#);
}

#[test]
fn more_groups_fit_when_room_is_asked_for() {
    const WIDE: [AnyRegex<72>; 2] = [AnyRegex::with_room(More), AnyRegex::<72>::with_room(Date)];
    assert_eq!(&WIDE[0].captures(TEXTS[4]).unwrap()[33], "h");
    assert_eq!(WIDE[1].captures(TEXTS[2]).unwrap().len(), 4);
}

#[test]
fn it_is_one_pointer_that_threads_can_share_and_it_needs_no_heap() {
    fn shared<T: Copy + Send + Sync + std::panic::UnwindSafe + 'static>(value: T) -> usize {
        size_of_val(&value)
    }
    let frame = bytes::AnyRegex::new(pointed_regex!(br"\xFF(.)"));
    assert_eq!([shared(frame), shared(TABLE[0])], [size_of::<usize>(); 2]);
    let allocations = allocation_counter::measure(|| {
        let mut buffer = [0; 4];
        frame.write_replaced(b"a\xFFb", b"<$1>", &mut &mut buffer[..]).unwrap();
        assert_eq!(&buffer, b"a<b>");
    });
    assert_eq!(allocations.count_total, 0);
}
