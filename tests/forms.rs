//! Every form that the planner can pick, against the `match` machine, with matches on every block
//! edge. CI runs this once for each vector back end.

use std::collections::BTreeSet;
use std::ops::Range;

use pointed_automata::{Options, Source};
use pointed_regex::{Pattern, Regex, pointed_regex};

type Span = Option<Range<usize>>;

#[derive(Debug, PartialEq)]
struct Answers {
    verdicts: [bool; 2],
    shortest: Option<usize>,
    prefix: Span,
    matches: Vec<Range<usize>>,
    groups: Vec<Span>,
}

fn answers<P: Pattern>(regex: Regex<P>, haystack: &P::Haystack) -> Answers {
    let (mut matches, mut captures) = (regex.find_iter(haystack), regex.captures_iter(haystack));
    let groups = captures.by_ref().chain(regex.full_captures(haystack));
    let answers = Answers {
        verdicts: [regex.is_match(haystack), regex.is_full_match(haystack)],
        shortest: regex.shortest_match(haystack),
        prefix: regex.find_prefix(haystack).map(|found| found.range()),
        matches: matches.by_ref().map(|found| found.range()).collect(),
        groups: groups
            .flat_map(|groups| groups.iter().map(|group| group.map(|m| m.range())).collect::<Vec<_>>())
            .collect(),
    };
    assert!(matches.next().is_none() && captures.next().is_none());
    answers
}

/// Each sample at each offset, cut short, with one character changed, and with one stretched.
fn haystacks(samples: &[&str]) -> Vec<String> {
    let mut all = Vec::new();
    for sample in samples {
        for offset in 0..=132 {
            let filler = ["-", " ", "я", "z"][offset % 4];
            let (before, after) =
                (filler.repeat(offset / filler.len()), ["", " ", " ... ... ... ... ... "][offset % 3]);
            all.push(format!("{before}{sample}{after}"));
            all.push(format!("{:offset$}{sample} {sample}{:80}", "", ""));
        }
        for (index, c) in sample.char_indices() {
            let (before, after) = (&sample[..index], &sample[index + c.len_utf8()..]);
            all.push(before.to_owned());
            all.extend(["", "0", "g", "-", "\0", "\n", "é", "٣"].map(|other| format!("{before}{other}{after}")));
            for len in [15, 16, 17, 31, 32, 33, 62, 63, 64, 65, 126, 127, 128, 129] {
                all.push(format!(
                    "{before}{}{after}",
                    c.to_string().repeat(usize::saturating_sub(len, sample.len() - 1))
                ));
            }
        }
    }
    all
}

macro_rules! cases {
    ($($name:ident: $pattern:literal, $samples:expr;)*) => {
        const PATTERNS: &[&str] = &[$($pattern),*];
        $(#[test]
        fn $name() {
            let mut matched = 0;
            for text in haystacks(&$samples) {
                let core = answers(pointed_regex!($pattern, optimize = size), text.as_str());
                assert_eq!(answers(pointed_regex!($pattern), text.as_str()), core, "{text:?}");
                matched += core.matches.len();
            }
            assert!(matched > 0);
        })*
    };
}

cases! {
    a_short_shape_agrees: r"^\d\d:$", ["12:"];
    a_unicode_shape_agrees: r"^(\d{4})-(\d{2})-(\d{2})$", ["2026-12-20"];
    a_long_shape_agrees: "[0-9a-fA-F]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", ["0123ABcd-0a1b-2c3d-4e5f-0123456789ab"];
    several_shapes_agree: "^(?:[01][0-9]|2[0-3]):[0-5][0-9]$", ["09:59", "23:00"];
    masks_with_stars_agree: r"^[a-z.]+@[a-z-]+\.[a-z]{2,}$", ["a.b@c-d.org"];
    masks_with_counts_agree: r"^(?:\d{1,3}\.){3}\d{1,70}$", ["1.22.333.4"];
    masks_with_a_chain_agree: r"^\$[A-Z]+(?:,[^,*]*)+\*(?:-[a-z]+)*$", ["$GP,1,,x*-a-bc"];
    masks_with_strides_agree: "^(?:[a-z]{2}=?x|[a-z]{4})?(?:[a-z]{3})*=$", ["abcdefg=", "abc="];
    masks_with_a_closure_agree: r"^(?:a+b?\.|ab){2,}(?:x+y){0,3}$", ["aab.aba.xyxxy"];
    masks_with_gates_agree: r"(?m)\b[a-z]+\B[0-9]$", ["ab1", "a\nab1\n"];
    a_literal_agrees: "Sherlock Holmes", ["Sherlock Holmes"];
    a_folded_literal_agrees: "(?i)sherlock", ["SherLock", "ſherlocK"];
    a_literal_beyond_ascii_agrees: "(?i)Холмс", ["хОлмс"];
    a_small_set_agrees: "Watson|Adler|Moriarty|Ирен", ["Adler", "Moriarty", "Ирен"];
    a_large_set_agrees: r"\b(?:jan|feb|mar|apr|may|jun|oct|nov|dec|sunday|tuesday|wed|q[1-4])\b", ["mar", "tuesday", "q3"];
    a_run_agrees: "[A-Za-z]{8,13}", ["abcdefgh", "abcdefghijklmnopqrstuvwxy"];
    a_unicode_run_agrees: r"\b\w{9,}\b", ["abcdefghi", "абвгдежзи", "aбвгдeжзи"];
    an_inner_literal_agrees: r"(\w+)\s+(\d*)@example", ["user  12@example", "é @example"];
    an_inner_part_of_each_branch_agrees: r"\w+ly|\w+ness|\S+@x", ["only", "darkness", "a.é@x"];
    nested_choices_in_a_shape_agree: "^(?:Ma[ry]|J(?:an|u[ln])|(?:A|O)(?:pr|ct)) [0-3](?:a1|b2)$", ["Jun 1a1", "Oct 3b2"];
    a_search_with_a_part_of_its_dfa_agrees: r"\b[a-z][a-z-]{0,62}(?:\.[a-z][a-z-]{0,62})*:[1-9]\d*\b",
        ["é:1 ab:1x a.b:80", "a-long-name-with-many-starts-in-it-é:1 another-long-name-with-many-starts.x:22", "x y:0 :1é z:9"];
    a_suffix_agrees: "[a-z]+ing", ["singing"];
    a_line_start_agrees: r"(?m)^#+ (.*)$", ["\n## title\n", "# é"];
    a_walk_with_lazy_runs_agrees: r#"\[(.*?)\] "(.+?)" - (x|xy|)"#, [r#"[a] b] "c" d" - xy"#];
    a_walk_that_steps_back_agrees: r"(\S+):(\d+)(?:,(a+|b))*?(?:^|;)", ["a:b:12,aa,b;"];
    a_state_that_stays_agrees: r"(?s)<.*.*>\B.*!", ["<a> b>-!"];
    a_walk_that_insists_after_an_indent_agrees: r"^(\s*)(?:éa|#.*)?$", ["  éa", " \u{2003} # a", "\t"];
    a_pattern_tied_to_the_end_agrees: r"\w+\.rs$", ["main.rs"];
    a_class_at_the_end_agrees: r":(\d+|x\s*)$", [":80", ":٣", ":x\u{2003}"];
    an_opener_before_an_inner_part_agrees: r"\[([^\]]+)\]\(([^)]*)\)", ["[a[b](c)", "]([é](", "x](y) [z]()"];
    an_inner_part_that_looks_behind_agrees: r"(?:^|[\s(])(@\w+)", ["@ab", "x@y (@é", "\u{2003}@a"];
    a_few_characters_beyond_ascii_agree: "a?[“”\u{FEFF}é]([–—])", ["a“–", "é—", "\u{FEFF}–"];
    the_plain_rounds_of_a_loop_agree: r#""((?:\\.|[^"\\]|"{2})*)"(?:[a-z]|(-))*"#, [r#""a\"b""c"de-f"#, r#""é\é""#];
    short_counts_in_a_filter_agree: r"; {0,2}(G7|M\d{1,2}x)\b", [";G7", ";  M12x", "; M٣x"];
}

#[test]
fn the_cases_cover_every_form() {
    let plan = |&text| pointed_automata::Pattern::new(Source::from(text), Options::default()).unwrap().plan;
    let plans: String = PATTERNS.iter().map(|text| format!("{:?}", plan(text))).collect();
    let words: BTreeSet<&str> = plans.split(|c: char| !c.is_alphanumeric()).collect();
    let forms = "Fixed Exactly UpTo Start End Gate Choice Times Strides Closure Chain Bytes Tables Run Shape Tag Look Guess Repeat";
    assert_eq!(forms.split(' ').find(|form| !words.contains(form)), None);
    for part in [
        "ascii: Some",
        "wide: Some",
        "from_behind: true",
        "reach: Reach([(",
        "openers: Some",
        "true }, wide: true, exit: Some",
        "false }, wide: false, exit: Some",
    ] {
        assert!(plans.contains(part), "no case has {part}");
    }
}

/// A scan changes its test as a quiet stretch grows, and again when a `decoy` misleads it.
#[test]
fn a_match_is_found_at_any_offset_after_a_quiet_stretch() {
    fn check<P: Pattern<Haystack = str>>(regex: Regex<P>, sample: &str, decoy: &str) {
        for start in (380..700).chain(4_300..4_800).chain((4_800..40_000).step_by(331)) {
            for (place, tail) in [(0, 0), (0, 200), (start / 2, 300), (start - 20, 5_000)] {
                let mut text = "-".repeat(start) + sample + &"-".repeat(tail);
                text.replace_range(place..place + decoy.len(), decoy);
                assert_eq!(regex.find(&text).map(|found| found.range()), Some(start..start + sample.len()));
            }
        }
    }
    check(pointed_regex!("a&#b"), "a&#b", "&#");
    check(pointed_regex!("&#"), "&#", "&");
    check(pointed_regex!(r"~[^\s~-]+~"), "~é~", "~");
    check(pointed_regex!("(?i)шерлок|уотсон|адлер"), "Уотсон", "уотс");
    check(pointed_regex!("&[a-zA-Z#]"), "&q", "&");
    check(pointed_regex!("[0-9a-f]{4,5}"), "12ab", "12a");
    check(pointed_regex!("[0-9a-fx]{7,}"), "12ab34x", "12ab34");
    check(pointed_regex!(r"\d{15,16}"), "123456789012345", "12345678901234");
    check(pointed_regex!(r"\d{15,16}"), "1234567٣9012345", "٣");
}

#[test]
fn an_unfolded_lexer_agrees() {
    macro_rules! lexer {
        ($mode:ident) => {{
            pointed_regex! {
                #[pointed(optimize = $mode)]
                enum Token {
                    #[pointed(skip)] Space = r"\s+",
                    If = "if", Interface = "interface", Select = "(?i-u)select", Sixteen = "abcdefghijklmnop",
                    Name = r"[a-zA-Z_]\w*",
                    Text = r#""(?:[^"\\]|\\.)*""#,
                    Comment = r"/\*(?:[^*]|\*+[^*/])*\*+/",
                    Number = r"[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]+)?",
                    Open = r"\(", Close = r"\)", Slash = "/", Arrow = "->",
                }
            }
            |text: &str| {
                Token::lex(text)
                    .map(|item| item.map(|(token, found)| (token as usize, found.range())))
                    .collect::<Vec<_>>()
            }
        }};
    }
    let (fast, core) = (lexer!(speed), lexer!(size));
    for text in haystacks(&["if(interface)SeLect", r#""é\"b"/*c**/1.5e-3->"#, "abcdefghijklmnop ifé"]) {
        assert_eq!(fast(&text), core(&text), "{text:?}");
    }
}
