//! What `check` says.

use pointed_regex::pointed_regex;

macro_rules! says {
    ($pattern:literal, $haystack:expr, $message:literal $(, $option:ident)?) => {
        assert_eq!(pointed_regex!($pattern $(, $option)?).check($haystack).unwrap_err().to_string(), $message);
        assert_eq!(pointed_regex!($pattern, optimize = size $(, $option)?).check($haystack).unwrap_err().to_string(), $message);
        assert_eq!(pointed_regex!($pattern, max_states = 0 $(, $option)?).check($haystack).unwrap_err().to_string(), $message);
    };
}

#[test]
fn a_full_match_is_ok() {
    assert_eq!(pointed_regex!("a|ab").check("ab"), Ok(()));
}

#[test]
fn the_message_names_what_was_expected_and_found() {
    says!("[0-9]{4}-[0-9]{2}", "2026-1x", "expected [0-9] at offset 6, found 'x'");
    says!("ab|cd|ef", "x", "expected 'a', 'c' or 'e' at offset 0, found 'x'");
    says!("é+ü", "éé\n", r"expected 'é' or 'ü' at offset 4, found '\n'");
    says!("ax|bx|cx|dx|-x|zx", "!", r"expected [\-a-dz] at offset 0, found '!'");
}

#[test]
fn the_end_of_input_can_be_expected_or_found() {
    says!("abc", "ab", "expected 'c' at offset 2, found end of input");
    says!("abc", "abcd", "expected end of input at offset 3, found 'd'");
}

#[test]
fn classes_print_as_they_were_written() {
    says!(r"\w+@", "é!", r"expected \w or '@' at offset 2, found '!'");
    says!(r"[\p{Greek}\d.]", "a", r"expected [\p{Greek}\d.] at offset 0, found 'a'");
    says!(r"(?:\w|[+-])x", "!", r"expected [\w+\-] at offset 0, found '!'");
    says!(r"(?i)\p{Lu}", "1", r"expected (?i:\p{Lu}) at offset 0, found '1'");
    says!(r"(?-u)\w", "é", r"expected (?-u:\w) at offset 0, found 'é'");
    says!("(?i)ok", "no", "expected [Oo] at offset 0, found 'n'");
    says!("a.", "a\n", r"expected any character but '\n' at offset 1, found '\n'");
}

#[test]
fn bytes_that_are_no_character_print_as_bytes() {
    says!(br"\xFE\x00", b"\xFF", "expected byte 0xFE at offset 0, found byte 0xFF");
    says!(r"\w+", b"a\xFF", r"expected \w or end of input at offset 1, found byte 0xFF", bytes);
}

#[test]
fn assertions_count_in_what_can_be_mended() {
    says!(br"a\b[a-z ]", b"ab", "expected ' ' at offset 1, found 'b'");
    says!(r"GET\b.+", "GETX", r"expected any character but '\n' (not \w) at offset 3, found 'X'");
    says!(r"(?s)a\b.", "ab", r"expected \W at offset 1, found 'b'");
    says!("a^b", "ab", "expected nothing at offset 0, found 'a'");
}
