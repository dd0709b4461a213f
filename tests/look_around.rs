//! Look-around, atomic groups and the Boolean operators, through the macro.

use pointed_regex::{Status, pointed_regex};

macro_rules! found {
    ($regex:expr, $haystack:expr) => {
        $regex.find_iter($haystack).map(|found| found.as_str()).collect::<Vec<_>>()
    };
}

#[test]
fn a_look_around_sees_text_that_is_no_part_of_the_match() {
    assert_eq!(found!(pointed_regex!(r"\w+(?=\s*\()"), "f(x) g (y) h"), ["f", "g"]);
    assert_eq!(found!(pointed_regex!(r"(?<!\$)\b\d+"), "$12 34"), ["34"]);
    assert_eq!(found!(pointed_regex!(r"(?<=\bid:\s*)\d+"), "pid: 1 id:   2"), ["2"]);
    assert_eq!(found!(pointed_regex!(r"(?:(?=ax)|)ab"), "ab"), ["ab"]);
    assert_eq!(found!(pointed_regex!(r"a+(?=a{3}b)"), "aaaaab"), ["aa"]);
}

#[test]
fn a_possessive_repeat_gives_nothing_back() {
    assert_eq!(found!(pointed_regex!(r"\p{N}{1,3}+", possessive), "12345"), ["123", "45"]);
    assert!(!pointed_regex!("a++a", possessive).is_match("aaa"));
    assert!(!pointed_regex!("(?>a|ab)c").is_match("abc"));
    assert!(pointed_regex!("a++a").is_match("aaa"));
}

#[test]
fn a_boolean_part_prefers_its_longest_match() {
    assert_eq!(found!(pointed_regex!(r"/\*~((?s).*\*/.*)\*/", boolean), "/* a */ b /**/"), ["/* a */", "/**/"]);
    assert_eq!(found!(pointed_regex!(r"\b([a-z]+&~(if|else))\b", boolean), "if iffy else x"), ["iffy", "x"]);
    assert_eq!(found!(pointed_regex!("a&~b"), "a&~b"), ["a&~b"]);
}

#[test]
fn a_password_rule_streams_in_every_mode() {
    pointed_regex! {
        struct Fast = br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$";
        #[pointed(optimize = size)]
        struct Small = br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$";
        #[pointed(max_states = 0)]
        struct Plain = br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$";
    }
    for (input, status) in [("Tr0ub4dor&3", Status::Match), ("Tr0ub4dor", Status::Partial), ("a\n", Status::Dead)] {
        let input = input.as_bytes();
        assert_eq!([Fast.stream().feed(input), Small.stream().feed(input), Plain.stream().feed(input)], [status; 3]);
        let matches =
            [Fast.is_match(input), Small.is_match(input), Small::const_is_full_match(input), Plain.is_match(input)];
        assert_eq!(matches, [status == Status::Match; 4]);
    }
}
