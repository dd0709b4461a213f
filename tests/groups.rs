//! Typed groups, editing, and the promise of no heap.

use std::borrow::Cow;
use std::fmt::Write;

use pointed_regex::{Captures, NoExpand, pointed_regex};

pointed_regex! {
    struct Date = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?";
}

#[test]
fn a_field_is_optional_only_where_its_group_may_take_no_part() {
    let fields: DateFields<'_> = Date.captures("on 2026-12").unwrap().fields();
    assert_eq!(fields, DateFields { year: "2026", month: "12", day: None });

    let fields = pointed_regex!(b"(?:(?<a>a)|(?<b>b))(?<c>c)+(?<d>d)*((?<e>e?)){2}").captures(b"bc").unwrap().fields();
    assert_eq!((fields.a, fields.b, fields.c, fields.d, fields.e), (None, Some(&b"b"[..]), &b"c"[..], None, &b""[..]));
}

#[test]
fn keywords_become_raw_fields_and_other_names_stay_reachable() {
    let groups =
        pointed_regex!("(?<type>a)(?<gen>b)(?<self>c)(?<x.y[0]>d)(?<é>e)(?<Upper>f)(?<_>g)(?<n²>h)(?<async>i)")
            .captures("abcdefghi")
            .unwrap();
    let fields = groups.fields();
    assert_eq!([fields.r#type, fields.r#gen, fields.é, fields.Upper, fields.r#async], ["a", "b", "e", "f", "i"]);
    assert_eq!(["self", "x.y[0]", "_", "n²"].map(|name| &groups[name]), ["c", "d", "g", "h"]);
}

#[test]
fn ambiguous_patterns_take_the_preferred_path() {
    assert_eq!(pointed_regex!("(a|ab)(c|bcd)(d*)").captures("abcd").unwrap().extract(), ("abcd", ["a", "bcd", ""]));
    assert_eq!(pointed_regex!(r"(.*?)(\d+)(.*)").captures("ab12cd3").unwrap().extract().1, ["ab", "12", "cd3"]);
    assert_eq!(pointed_regex!("(a)|(b)").captures("b").unwrap().extract(), ("b", ["b"]));
}

#[test]
#[should_panic = "to be always 3"]
fn extract_panics_if_the_number_of_groups_varies() {
    let _ = Date.captures("2026-12-20").unwrap().extract::<3>();
}

#[test]
#[should_panic = "group `day` is not part of the match"]
fn indexing_panics_on_a_group_that_took_no_part() {
    let _ = &Date.captures("2026-12").unwrap()["day"];
}

#[test]
fn templates_read_as_in_regex() {
    let (ours, theirs) = (pointed_regex!("(?<a>x)(y)?(?<b.c>z)"), regex::Regex::new("(?<a>x)(y)?(?<b.c>z)").unwrap());
    let pieces = ["$", "$$", "{", "}", "a", "1", "2", "03", "b.c", "é", "+1", "_", "99999999999999999999"];
    for number in 0..pieces.len().pow(4) {
        let template: String = (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
        assert_eq!(ours.replace("-xz-", &template), theirs.replace("-xz-", &template), "{template}");
    }
}

#[test]
fn replace_borrows_when_nothing_matches() {
    assert!(matches!(Date.replace_all("none", "$year"), Cow::Borrowed("none")));
    assert!(matches!(Date.replace("", NoExpand("x")), Cow::Borrowed("")));
    assert!(matches!(pointed_regex!(b"a").replace(b"b", b"c"), Cow::Borrowed(b"b")));
}

#[test]
fn every_replacement_that_regex_takes_is_taken() {
    let (text, owned) = ("2026-12", String::from("$month"));
    let cow = Cow::from("$month");
    let mut months = vec!["12"; 2];
    let mut closure = |_: &Captures| months.pop().unwrap();
    let results = [
        Date.replace(text, &owned),
        Date.replace(text, owned.clone()),
        Date.replace(text, &cow),
        Date.replace(text, cow.clone()),
        Date.replace(text, &mut closure),
        Date.replace(text, closure),
        Date.replace(text, |_: &Captures<'_>| "12"),
        Date.replace(text, |groups: &pointed_regex::Groups<Date>| groups.fields().month.to_owned()),
    ];
    assert_eq!(results, ["12"; 8]);
    let byte = pointed_regex!(b"(a)");
    assert_eq!(
        [byte.replace(b"a", *b"$1$1"), byte.replace(b"a", b"aa".to_vec()), byte.replace(b"a", &b"${0}a"[..])],
        [&b"aa"[..]; 3]
    );
}

#[test]
fn write_replaced_feeds_any_sink_and_passes_on_its_error() {
    struct Full;
    impl Write for Full {
        fn write_str(&mut self, _: &str) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    assert!(Date.write_replaced("2026-12", "x", &mut Full).is_err());

    let (digit, mut out, mut seen) = (pointed_regex!(b"[0-9]"), Vec::new(), Vec::new());
    digit.write_replaced(b"\xFF1b", b"<$0>", &mut out).unwrap();
    digit.write_replaced(b"\xFF1b", b"<$0>", &mut |piece: &[u8]| seen.extend_from_slice(piece)).unwrap();
    let mut file = std::io::Cursor::new(Vec::new());
    digit.write_replaced(b"\xFF1b", b"<$0>", &mut file as &mut dyn std::io::Write).unwrap();
    assert_eq!([out, seen, file.into_inner()], [b"\xFF<1>b"; 3]);
}

struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        self.0 += piece.len();
        Ok(())
    }
}

macro_rules! nothing_allocates {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            pointed_regex! {
                #[pointed($($option)*)] struct Pair = r"\b(?<key>\w+)=(.*?)(?:;|$)";
                #[pointed($($option)*)] enum Token { Word = r"\w+", Sign = "[=;]" }
            }
            let text = "clé=1;b=2; ".repeat(30);
            let mut total = Length(0);
            let counts = allocation_counter::measure(|| {
                total.0 += usize::from(Pair.is_match(&text)) + usize::from(Pair.is_full_match(&text)) + Pair.shortest_match(&text).unwrap();
                total.0 += Pair.find_iter(&text).count() + Pair.find_prefix(&text).unwrap().len() + Pair.capture_names().count();
                total.0 += Pair.captures_iter(&text).map(|groups| groups.fields().key.len() + groups.extract::<2>().0.len()).sum::<usize>();
                total.0 += Pair.full_captures("a=b").unwrap().iter().count() + Pair.split(&text).count() + Pair.splitn(&text, 3).count();
                total.0 += Token::lex(&text).count() + Token::matches(&text).count() + Token::find_iter(&text).count();
                total.0 += Token::classify("a").into_iter().count() + Pair.stream().feed(text.as_bytes()) as usize;
                Pair.scanner().feed(text.as_bytes(), |_| total.0 += 1);
                Pair.write_replaced(&text, "$2:${key}", &mut total).unwrap();
                write!(total, "{}", Pair.check("a b").unwrap_err()).unwrap();
                total.0 += Pair.replace_all("no match", "x").len();
            });
            assert_eq!(counts.count_total, 0);
            assert!(total.0 > 1000);
            assert!(allocation_counter::measure(|| drop(Pair.replace(&text, "x"))).count_total > 0);
        }
    };
}

nothing_allocates!(only_replace_allocates_when_optimized_for_speed, optimize = speed);
nothing_allocates!(only_replace_allocates_when_optimized_for_size, optimize = size);
nothing_allocates!(only_replace_allocates_on_the_point_set_engine, max_states = 0);
