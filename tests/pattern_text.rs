//! The ways to write a pattern's text, and the value that an expression gives.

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
