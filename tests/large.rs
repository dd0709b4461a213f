//! Long haystacks on a small stack, and patterns whose DFA is out of reach.

use pointed_regex::pointed_regex;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

const TEN_MB: usize = 10_000_000;

#[test]
fn one_find_reads_ten_megabytes_on_constant_stack() {
    on_a_small_stack(|| {
        let text = "ab".repeat(TEN_MB / 2) + "c";
        assert_eq!(pointed_regex!("(?:a|b|ab)*c").find(&text).unwrap().range(), 0..TEN_MB + 1);
        assert_eq!(pointed_regex!("(?:a|b|ab)*c", optimize = size).find(&text).unwrap().range(), 0..TEN_MB + 1);
    });
}

/// Every offset passes the prefilter and starts an attempt that fails only at the very end.
#[test]
fn failing_candidates_do_not_make_a_search_quadratic() {
    on_a_small_stack(|| {
        let text = "a".repeat(TEN_MB / 10);
        assert!(pointed_regex!("a[a-z]*[0-9A-Z]").find(&text).is_none());
        assert!(pointed_regex!(r"(a+)+\s").captures(&text).is_none());
        assert!(pointed_regex!("[a-z]*aaaa[a-z]*[^a-z]").find(&text).is_none());
        // The machine knows at once that nothing can follow, but a walk reads to the end.
        assert!(pointed_regex!("(?s)aaa.*^END").find(&text).is_none());
        assert!(pointed_regex!("a[a-z]*^b|c").find(&text).is_none());
        assert!(pointed_regex!(r"a[a-z]*[x-z]\b[x-z]|c").find(&text).is_none());
        assert!(pointed_regex!("a[a-z]*[0-9A-Z]", max_states = 3).find(&text).is_none());
        assert!(pointed_regex!("a[a-z]*[0-9A-Z]", max_states = 0).find(&text).is_none());
        pointed_regex! { enum Set { Long = "a[a-z]*[0-9A-Z]", Short = "aa" } }
        assert_eq!(Set::matches(&text[..200_000]).count(), 1);
    });
}

fn noise(len: usize, pieces: &[&str], seed: usize) -> String {
    let mut state = seed as u64 + 1;
    let mut next = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        pieces[(state >> 33) as usize % pieces.len()]
    };
    (0..len).map(|_| next()).collect()
}

macro_rules! agrees {
    ($name:ident, $pattern:expr, $pieces:expr $(, $($option:tt)*)?) => {
        #[test]
        fn $name() {
            let (ours, theirs) = (pointed_regex!($pattern $(, $($option)*)?), regex::RegexBuilder::new($pattern).size_limit(1 << 28).build().unwrap());
            let mut matched = 0;
            for seed in 0..40 {
                let text = noise(seed * 8, &$pieces, seed);
                let spans: Vec<Vec<_>> = ours.captures_iter(&text).map(|groups| groups.iter().map(|group| group.map(|m| m.range())).collect()).collect();
                let expected: Vec<Vec<_>> = theirs.captures_iter(&text).map(|groups| groups.iter().map(|group| group.map(|m| m.range())).collect()).collect();
                assert_eq!(spans, expected, "{text:?}");
                assert_eq!(ours.is_match(&text), !expected.is_empty(), "{text:?}");
                assert!(theirs.find_iter(&text).all(|found| ours.is_full_match(found.as_str())), "{text:?}");
                matched += expected.len();
            }
            assert!(matched > 0);
        }
    };
}

agrees!(an_exponential_dfa_agrees, "[01]*1[01]{30}", ["0", "1", "0", "1", "00110", "1101001", "0000000000", "x1"]);
agrees!(
    a_long_unicode_repeat_agrees,
    r"\w{100}",
    ["abcdéfghij", "жжжжж", "語1234567890123456789", "_", "xxxxxxxxxxxxxxx", " y"]
);
agrees!(
    a_folded_unicode_repeat_agrees,
    r"(?i)\p{L}{2,60}",
    ["abcdéfghij", "Жжж", "語", "xxxxxxxxxxxxxxxxxxxxxxxxx", " "]
);
agrees!(
    long_gaps_agree,
    r"(Mozilla).{0,200}(Chrome|Edg)/(\d+).{0,200}?(Mobile)?;",
    ["Mozilla", "Chrome/", "Edg/1", "7", " é ", "Mobile", ";", "\n"]
);
agrees!(
    a_machine_cut_short_agrees,
    r"(\w+)@(\w+)\.(com|org)",
    ["ab", "é", "@", "@x", ".com", ".org", ".", " "],
    max_states = 4
);
agrees!(
    more_groups_than_one_pass_carries_agree,
    concat!(
        "(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?",
        "(a*)(b|ab)(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?(a)?(b)?(c)?;"
    ),
    ["a", "b", "c", "abc", ";"],
    max_states = 0
);
agrees!(
    more_characters_than_symbols_agree,
    concat!(
        "(?:一丁|丂七|丄丅|丆万|丈三|上下|丌不|与丏|丐丑|丒专|且丕|世丗|丘丙|业丛|东丝|丞丟|丠両|丢丣|两严|並丧|丨丩|个丫",
        "|丬中|丮丯|丰丱|串丳|临丵|丶丷|丸丹|为主|丼丽|举丿|乀乁|乂乃|乄久|乆乇|么义|乊之|乌乍|乎乏|乐乑|乒乓|乔乕|乖乗",
        r"|乘乙|乚乛|乜九|乞也|习乡|乢乣|乤乥|书乧|乨乩|乪乫|乬乭|乮乯|买乱|乲乳|乴乵|乶乷|乸乹|乺乻|乼乽|乾乿|亀亁)(\d*)|(é?)"
    ),
    ["一丁", "亀亁", "亀", "乾乿٣", "7", "é", "語"]
);

#[test]
fn an_empty_class_does_not_change_what_a_loop_prefers() {
    assert_eq!(pointed_regex!(r"(?:(?:a\P{Any}?)*?)+\B").find("aaaa").unwrap().range(), 0..3);
    assert_eq!(pointed_regex!(r"(?:(?:a\P{Any}?)*?)+\B", max_states = 0).find("aaaa").unwrap().range(), 0..3);
}

/// Nearly the most that the point-set engine may take, on a thread of the usual size.
#[test]
fn a_pattern_near_the_limit_on_the_stack_runs_in_two_mebibytes() {
    let test = || {
        let regex = pointed_regex!("((?:(?:a??)??){18000})b");
        assert!(regex.is_full_match("aab") && regex.check("aac").is_err());
        assert_eq!(regex.captures("caab").unwrap().get(1).unwrap().range(), 1..3);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// Each branch starts with a class, so only an index of their literals can skip text.
macro_rules! large_choice {
    ($($word:ident)*) => { agrees!(
        a_large_choice_agrees,
        concat!($(r"([a-z]{1,3})", stringify!($word), r"(?:\d|\s+;)|",)* r"\w+_END"),
        ["ab", " ", "xQB7", "QZk", "\n", "Zq9", "_END", "é", "abZy;", "   ... and so on, and so forth ...   "]
    ); };
}

large_choice!(QA QB QC QD QE QF QG QH QI QJ QK QL QM QN QO QP QQ QR QS QT QU QV QW QX QY QZ
    Za Zb Zc Zd Ze Zf Zg Zh Zi Zj Zk Zl Zm Zn Zo Zp Zq Zr Zs Zt Zu Zv Zw Zx Zy Zz);
