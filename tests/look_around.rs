//! Look-around, atomic groups and the Boolean operators, through the macro.

use pointed_regex::{AnyRegex, Status, bytes, pointed_regex};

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

#[test]
fn a_search_from_an_offset_looks_behind_it() {
    let value = pointed_regex!(r"(?<=\bid: *)\d");
    assert_eq!(value.find_at("id:  12", 5).map(|found| found.range()), Some(5..6));
    assert!(!value.is_match_at("id:  12", 6) && !value.is_match_at("pid: 12", 5));
    assert_eq!(pointed_regex!("a(?=bc)").find_prefix("abc").map(|found| found.end()), Some(1));
    assert_eq!(pointed_regex!("a+(?=bc)").shortest_match("ab aabc"), Some(5));
    assert!(!pointed_regex!("a(?=bc)").is_full_match("a"));
}

#[test]
fn editing_keeps_the_text_that_is_only_looked_at() {
    assert_eq!(pointed_regex!(r"(?<=\d)(?=(?:\d{3})+\b)").replace_all("1234567 and 890", ","), "1,234,567 and 890");
    assert_eq!(pointed_regex!(r"(?<=€)(\d+)(?!\d|%)").replace_all("€12 €34% 56", "${1}.00"), "€12.00 €34% 56");
    assert!(pointed_regex!(r"(?<=\p{Ll})(?=\p{Lu})").split("größeÄndernOK").eq(["größe", "Ändern", "OK"]));
    assert!(pointed_regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#).split(r#"a,"b,c",d"#).eq(["a", r#""b,c""#, "d"]));
}

#[test]
fn only_a_group_in_a_boolean_part_loses_its_number() {
    let groups = pointed_regex!("(?!(?<no>x))(?<yes>.)").captures("xy").unwrap();
    assert_eq!((groups.len(), groups.fields().no, &groups[2]), (3, None, "y"));
    let groups = pointed_regex!(r"((a|b)+&~(ab))(\d)", boolean).captures("ba1").unwrap();
    assert_eq!(groups.extract(), ("ba1", ["ba", "1"]));
}

#[test]
fn an_intersection_binds_between_a_choice_and_a_sequence() {
    assert_eq!(found!(pointed_regex!("a.&.b|c", boolean), "ax ab c"), ["ab", "c"]);
    assert_eq!(found!(pointed_regex!(r"\&\~[&~][a-z&&[^b]]", boolean), "&~~b &~&a"), ["&~&a"]);
    assert_eq!(found!(pointed_regex!("a+?&.*", boolean), "aaa"), ["aaa"]);
}

#[test]
fn a_complement_of_bytes_holds_what_is_not_text() {
    let frame = pointed_regex!(br"\x02~((?s).*\x10\x03.*)\x10\x03", boolean);
    assert_eq!(frame.find(b"-\x02\xFF\n\x10\x10\x03\x10\x03").map(|found| found.range()), Some(1..7));
    assert!(pointed_regex!("~(é)", boolean, bytes).is_full_match(b"\xC3"));
    assert!(!pointed_regex!("~(é)", boolean, bytes).is_full_match("é".as_bytes()));
}

#[test]
fn a_look_around_in_bytes_sees_bytes_or_characters_as_it_is_written() {
    assert_eq!(pointed_regex!(br"(?<!\xFF)a(?=\x80+b)").find(b"\xFFa\x80b a\x80\x80b").unwrap().start(), 5);
    assert_eq!(pointed_regex!(r"(?<=\w)-", bytes).find(b"\xA9- \xC3\xA9-").unwrap().start(), 5);
}

#[test]
fn any_regex_holds_an_extended_pattern() {
    static PATTERNS: [AnyRegex; 2] =
        [AnyRegex::new(pointed_regex!(r"(?<=#\s*)(\w+)")), AnyRegex::new(pointed_regex!(r"(\w\w&~(a.))", boolean))];
    assert_eq!(PATTERNS.map(|pattern| pattern.replace_all("ab # cd #e", "<$1>")), ["ab # <cd> #<e>", "ab # <cd> #e"]);
    assert_eq!(bytes::AnyRegex::new(pointed_regex!(b"a(?!bc)")).find(b"abc ab").unwrap().start(), 4);
}

#[test]
fn a_scanner_reports_a_match_once_the_next_character_allows_it() {
    let (mut scanner, mut ends) = (pointed_regex!(r"(?<=id: *)\d+(?!\d)").scanner(), Vec::new());
    for piece in ["7 id", ":  1", "2 id:3"] {
        scanner.feed(piece.as_bytes(), |end| ends.push(end));
    }
    assert_eq!(ends, [9]);
    scanner.finish(|end| ends.push(end));
    assert_eq!(ends, [9, 14]);
}

#[test]
fn check_and_constants_follow_the_look_arounds() {
    pointed_regex! { struct Slug = "(?!.*--)[a-z-]+(?<!-)"; }
    const { assert!(Slug::const_is_full_match("a-b") && !Slug::const_is_full_match("a--b") && Slug::const_is_match("--b")) };
    assert_eq!(["a--b", "ab-"].map(|text| Slug.check(text).unwrap_err().offset()), [2, 3]);
}

#[test]
fn a_pattern_with_no_complete_machine_still_searches() {
    let code = pointed_regex!("(?=a)[ab]*a[ab]{20}");
    let tail = "b".repeat(20);
    assert!(code.is_full_match(&format!("aba{tail}")) && !code.is_full_match(&format!("ba{tail}")));
    assert_eq!(code.find(&format!("ba{tail}b")).map(|found| found.range()), Some(1..22));
}

#[test]
fn typed_fields_take_their_text_from_an_extended_pattern() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        struct Price { euros: u32, cents: Option<u8> } = r"(?<![\d.-])(?<euros>\d+)(?:\.(?<cents>\d\d))?(?= *€)";
        #[pointed(boolean)]
        #[derive(Debug, PartialEq)]
        struct Setting<'h>(&'h str, u16) = r"([a-z]+&~(root))=(?!0\d)(\d+)";
    }
    let prices = [Price { euros: 3, cents: Some(50) }, Price { euros: 7, cents: None }];
    assert!(Price::find_iter("3.50 € -4 € 5 $ 7€").map(|item| item.unwrap().0).eq(prices));
    assert_eq!(Setting::parse("roots=80").unwrap(), Setting("roots", 80));
    // `port=0` could still match, so the fault is the digit after it.
    assert_eq!(["root=80", "port=080"].map(|text| Setting::parse(text).unwrap_err().offset()), [4, 6]);
}

macro_rules! in_mode {
    ($mode:ident, $($option:tt)*) => {
        mod $mode {
            use pointed_regex::pointed_regex;
            use std::fmt::Write;

            pointed_regex! {
                #[pointed(boolean, possessive, $($option)*)]
                #[derive(Debug, PartialEq)]
                enum Token<'h> {
                    #[pointed(skip)]
                    Space = " +",
                    Comment = r"/\*~((?s).*\*/.*)\*/",
                    Declared(&'h str) = "(?<=let +)([a-z]+)",
                    Call(&'h str) = r"([a-z]+)(?= *\()",
                    Name = "[a-z]+&~(let)",
                    Let = "let",
                    Float(f32) = r"[0-9]++\.(?!\.)[0-9]*+",
                    Whole(u8) = "[0-9]+",
                    Mark = r"\.\.|[()]",
                }

                #[pointed(groups, $($option)*)]
                #[derive(Debug, PartialEq)]
                enum Agent { Safari = r"^(?!.*Chrome).*Safari/(\d+)", Chrome = r"(?<!Headless)Chrome/(\d+)", Bare = r"(?!0)\d+" }

                #[pointed($($option)*)]
                struct Pair = r"(?<!#.*)\b([a-z]+)=(?!.*!)([0-9]+)";
            }

            #[test]
            fn a_lexer_looks_around_its_tokens() {
                use Token::*;
                let tokens: Vec<_> = Token::lex("let  x /* a */ f (1..2.) /**/ lets").map(|item| item.unwrap().0).collect();
                let expected =
                    [Let, Declared("x"), Comment, Call("f"), Mark, Whole(1), Mark, Float(2.0), Mark, Comment, Name];
                assert_eq!(tokens, expected);
                assert_eq!(Token::parse("f").unwrap(), Name);
            }

            #[test]
            fn each_rule_of_a_set_has_its_own_look_arounds() {
                use Agent::*;
                assert!(Agent::matches("Chrome/1 Safari/2").eq([Chrome, Bare]));
                assert!(Agent::matches("HeadlessChrome/0 Safari/0").eq([]));
                assert!(Agent::find_iter("07 Chrome/1").map(|(rule, found)| (rule, found.start())).eq([(Bare, 1), (Chrome, 3)]));
                assert_eq!(["Safari/2", "07", "70"].map(Agent::classify), [Some(Safari), None, Some(Bare)]);
                let (rule, groups) = Agent::captures("A Safari/17").next().unwrap();
                assert_eq!((rule, &groups[1]), (Safari, "17"));
            }

            #[test]
            fn nothing_allocates() {
                let (text, mut replaced) = ("a=1 # b=2\nc=3 !\n".repeat(100), String::with_capacity(4096));
                let allocations = allocation_counter::measure(|| {
                    assert_eq!(Pair.captures_iter(&text).filter(|groups| &groups[1] == "a").count(), 100);
                    assert_eq!((Pair.find_iter(&text).count(), Pair.split(&text).count()), (100, 101));
                    assert_eq!((Token::lex("let x f(1.)").flatten().count(), Agent::matches(&text).count()), (6, 1));
                    assert_eq!(Pair.stream().feed(b"a=1"), pointed_regex::Status::Match);
                    Pair.write_replaced(&text, "$2=$1", &mut replaced).unwrap();
                    write!(replaced, "{}", Pair.check("a=b").unwrap_err()).unwrap();
                });
                assert_eq!(allocations.count_total, 0);
                assert!(replaced.starts_with("1=a # b=2\nc=3 !\n1=a"));
            }
        }
    };
}

in_mode!(for_speed, optimize = speed);
in_mode!(for_size, optimize = size);
in_mode!(on_the_point_set_engine, max_states = 0);
