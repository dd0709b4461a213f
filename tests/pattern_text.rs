//! The ways to write a pattern's text, and the value that an expression gives.

#[path = "patterns/nested/mod.rs"]
mod nested;

use pointed_regex::{Pattern, Regex, pointed_regex};

#[test]
fn concat_spells_each_literal_as_the_standard_macro_does() {
    macro_rules! same {
        ($($part:expr),*) => { assert_eq!(pointed_regex!(concat!($($part),*)).as_str(), concat!($($part),*)) };
    }
    same!("a{", 3u8, ",", 1_0_usize, "}");
    same!(0x1F, 0o17i128, 0b11, 007, 'é', true, false);
    same!("x", -1, -0x10i8, -0, -2.50, -1e3f64);
    same!(1.0, 1_0.2_5f32, 2., 1E+3, 1e-0_3, 3f32, 32.32_f32);
    assert_eq!(pointed_regex!(concat!("a", -1i8, -1.5)).as_str(), "a-1-1.5");
}

#[test]
fn a_reference_to_an_expression_is_static() {
    fn word() -> &'static Regex<impl Pattern<Haystack = str>> {
        &pointed_regex!("a")
    }
    fn pair() -> &'static Regex<impl Pattern<Haystack = [u8]>> {
        &pointed_regex!(b"(?<key>a)=", optimize = size)
    }
    assert!(word().is_match("a") && pair().is_match(b"a="));
}

#[test]
fn a_file_may_stand_wherever_a_literal_may() {
    pointed_regex! {
        let month = include_str!("patterns/month.txt");
        struct Day = concat!(month, "-[0-9]{2}");
        #[derive(Debug, PartialEq)]
        enum Token { Month = month, Word = core::include_str!("patterns/windows.txt",) }
    }
    assert_eq!(Day.as_str(), "[0-9]{4}-[0-9]{2}-[0-9]{2}");
    assert_eq!([Token::classify("2026-12"), Token::classify("café!")], [Some(Token::Month), Some(Token::Word)]);
    assert!(pointed_regex!(include_str!("patterns/month.txt"), bytes).is_full_match(b"2026-12"));
}

#[test]
fn a_byte_order_mark_and_a_final_line_end_are_no_part_of_the_pattern() {
    assert_eq!(pointed_regex!(include_str!("patterns/windows.txt")).as_str(), "(?x)\n(?<word> [a-zé]+ ) # a word\n!");
}

#[test]
fn a_path_means_what_it_does_to_the_standard_macro() {
    assert!(nested::Plain.is_full_match("a.b (c)") && !nested::Plain.is_match("axb c"));
    assert!(nested::from_file!("month").is_full_match("2026-12"));
    let absolute = pointed_regex!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/patterns/month.txt")));
    assert!(absolute.is_full_match("2026-12"));
    assert_eq!(pointed_regex!(concat!(env!("CARGO_PKG_NAME"), stringify!(x))).as_str(), "pointed-regexx");
}

#[test]
fn literal_matches_just_its_text_under_any_flag() {
    macro_rules! check {
        ($($flags:literal)* => $text:literal) => {$(
            let pattern = pointed_regex!(concat!($flags, literal!($text)));
            assert_eq!(pattern.find(concat!("<", $text, ">")).map(|found| found.as_str()), Some($text), $flags);
        )*};
    }
    check!("" "(?x)" "(?-u)" => " !\"#$%&'()*+,-./09:;<=>?@AZ[\\]^_`az{|}~\0\t\n\x0B\r\x7F\u{85}\u{A0}é\u{2028}\\d");
    assert_eq!(pointed_regex!(literal!("AT+RST", 1.5)).as_str(), r"AT\+RST1\.5");
    assert!(pointed_regex!(concat!("[", literal!("^a-c]&&"), "]+")).is_full_match("^a-c]&"));
    assert!(!pointed_regex!(concat!("[", literal!("^a-c]&&"), "]")).is_match("b"));
    assert!(pointed_regex!(literal!(literal!("a."))).is_full_match(r"a\."));
}

#[test]
fn literal_keeps_the_bytes_of_a_byte_string() {
    pointed_regex! {
        let head = b"\\\xFF\\xFF";
        struct Frame = concat!("(?x)", literal!(head, b"* \x80\n", "é"));
    }
    assert!(Frame.is_full_match(b"\\\xFF\\xFF* \x80\n\xC3\xA9"));
}

#[test]
#[rustfmt::skip]
fn stringify_keeps_the_spaces_that_the_standard_macro_keeps() {
    assert_eq!(pointed_regex!(stringify!(a+b)).as_str(), stringify!(a+b));
    assert_eq!(pointed_regex!(concat!("^", stringify!((a|b)+ c[d-f]*))).as_str(), concat!("^", stringify!((a|b)+ c[d-f]*)));
    assert!(pointed_regex!(stringify!(a+b)).is_full_match("aab"));
}

#[test]
fn a_comment_at_the_end_of_a_file_does_not_swallow_what_follows() {
    pointed_regex! {
        let word = include_str!("patterns/comment.txt");
        struct Pair = concat!("^", word, "=", word, "$");
        enum Token { Word = concat!(word, "!") }
    }
    let word = pointed_regex!(concat!("^", include_str!("patterns/comment.txt"), "$"));
    assert!(word.is_match("abc") && !word.is_match("abc1"));
    assert!(Pair.is_match("a=b") && !Pair.is_match("a") && !Pair.is_match("a=b1"));
    assert!(Token::classify("a!").is_some() && Token::classify("a").is_none());
    assert_eq!(pointed_regex!(concat!(include_str!("patterns/hash.txt"), "c")).as_str(), "a#bc");
    assert_eq!(pointed_regex!(concat!("(?x)", include_str!("patterns/hash.txt"), "c")).as_str(), "(?x)a#b\nc");
}
