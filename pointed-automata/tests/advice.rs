//! Each advice, when followed, gives a pattern that compiles.

use pointed_automata::{Error, Options, Pattern, Rules, Source};

fn compile(pattern: &str) -> Result<Pattern, Error> {
    let options =
        Options { possessive: pattern.contains("(?#+)"), boolean: pattern.contains("(?#&)"), ..Options::default() };
    Pattern::new(pattern.replace("(?#+)", "").replace("(?#&)", "").as_str().into(), options)
}

/// A bad pattern, some words of its advice, and the pattern once that is followed. Here `(?#+)` and `(?#&)` stand for the
/// options `possessive` and `boolean`.
const MENDS: &[(&str, &str, &str)] = &[
    (r"\177", r"write `\x7F`", r"\x7F"),
    (r"(a)\1", "capture both parts", "(a)(a)"),
    ("(?x)( ?=a)", "in one piece", "(?x)(?=a)"),
    (r"a\h", r"write `[\t\p{Zs}]`", r"a[\t\p{Zs}]"),
    (r"[\h,]", r"`[\t\x20]`", r"[[\t\x20],]"),
    (r"\H", r"write `[^\t\p{Zs}]`", r"[^\t\p{Zs}]"),
    (r"\V", r"`[^\n-\r\x85\u2028\u2029]`", r"[^\n-\r\x85\u2028\u2029]"),
    (r"a\R", r"`(?:\r\n|[\n-\r\x85\u2028\u2029])`", r"a(?:\r\n|[\n-\r\x85\u2028\u2029])"),
    (r"\N+", r"write `[^\n]`", r"[^\n]+"),
    (r"\N{EURO SIGN}", r"\x{20AC}", r"\x{20AC}"),
    (r"a\Z", r"write `(?=\n?\z)`", r"a(?=\n?\z)"),
    (r"a\Kb", "`(?<=a)b`", "(?<=a)b"),
    (r"\Qa.b\E", "literal!", r"a\.b"),
    (r"\e\[", r"write `\x1B`", r"\x1B\["),
    (r"\X", r"`(?:\P{M}\p{M}*)`", r"(?:\P{M}\p{M}*)"),
    (r"\Ga", "call `find_prefix`", "a"),
    (r"\cA", r"`\x01`", r"\x01"),
    ("a(?#why)", "turn on `(?x)`", "(?x)a # why"),
    ("(<)?a(?(1)>)", "`<a>|a`", "<a>|a"),
    ("(?(?=c)y|n)", "`(?:(?=c)yes|(?!c)no)`", "(?:(?=c)y|(?!c)n)"),
    ("(?|(a)|(b))", "write `(?:...)`", "(?:(a)|(b))"),
    ("(?'n'a)", "write `(?<name>...)`", "(?<n>a)"),
    ("a(*SKIP)(*FAIL)|b", "write `a|(b)`", "a|(b)"),
    ("a(*FAIL)", "write `(?!)`", "a(?!)"),
    ("(a)(?1)", "repeat the group's text", "(a)a"),
    ("(a)(?-1)", "repeat the group's text", "(a)a"),
    ("(?<n>a)(?&n)", "repeat the group's text", "(?<n>a)a"),
    ("(?<n>a)(?P>n)", "repeat the group's text", "(?<n>a)a"),
    (r"(?<n>a)\g<n>", "repeat the group's text", "(?<n>a)a"),
    ("a(?R)?b", "use a lexer", "a(?:ab)?b"),
    (r"(a)\g{1}", "capture both parts", "(a)(a)"),
    ("{name}", r"write `\{` to match a brace, or a count", r"\{name}"),
    ("fn {", r"write `\{` to match a brace, or a count", r"fn \{"),
    (r"\${\w+}", r"write `\{` to match a brace, or a count", r"\$\{\w+}"),
    ("a{}", r"write `\{` to match a brace, or a count", r"a\{}"),
    ("a{,3}", "write `{0,3}`", "a{0,3}"),
    ("{2}", "put something before it", "a{2}"),
    ("a{2", "write `{n}`", "a{2}"),
    ("(a", "add `)`", "(a)"),
    ("a)", r"write `\)`", r"a\)"),
    ("[a", r"write `\[`", r"\[a"),
    ("[z-a]", r"write `\-`", r"[z\-a]"),
    (r"[\w-a]", r"write `\-`", r"[\w\-a]"),
    (r"[\b]", r"write `\x08`", r"[\x08]"),
    ("*a", r"put `\` before it", r"\*a"),
    ("a{3,2}", "smaller count first", "a{2,3}"),
    ("a{x}", r"`\{`", r"a\{x}"),
    ("a{99999999999}", "repeat with `+`", "a+"),
    (r"\y", r"write `\\`", r"\\y"),
    (r"\xZ", r"\x{20AC}", r"\x{20AC}"),
    ("(?<a>.)(?<a>.)", "its own name", "(?<a>.)(?<b>.)"),
    ("(?<1>.)", "starts with a letter", "(?<n1>.)"),
    ("(?z)a", "`(?i-u)`", "(?i-u)a"),
    (r"\b{x}", r"`\b{start}`", r"\b{start}"),
    (r"(?-u)\xFF", "remove `(?-u)`", r"\xFF"),
    (r"(?-u)\pL", "`(?u:...)`", r"(?-u)(?u:\pL)"),
    (r"\p{Nope}", r"\p{Greek}", r"\p{Greek}"),
    ("(?:a{1000}){1000}", "repeat with `+`", "(?:a{1000})+"),
    ("a{40000}", "smaller counts", "a{4000}"),
    ("(?=b)a++", "add the option `possessive`", "(?#+)(?=b)a++"),
    ("(?=b)a++", "write `(?:...)+`", "(?=b)(?:a+)+"),
    ("(?#+)a++?", "remove the `?`", "(?#+)a++"),
    ("(?#+)a++?", "write `(?:...)?`", "(?#+)(?:a++)?"),
    ("(?=(a))", "write `(?:...)`", "(?=(?:a))"),
    ("(?=.*a.{20}b)", "smaller counts", "(?=.*a.{5}b)"),
    ("(?>(?:a|ab){1,20})c", "write `(?:` for `(?>`", "(?:(?:a|ab){1,20})c"),
    ("(?#+)(?:a|ab){1,20}+c", "remove the last `+`", "(?#+)(?:a|ab){1,20}c"),
    ("(?>(?:a?)*)", "write `(?:` for `(?>`", "(?:(?:a?)*)"),
    ("(?#&)(?>a+&.*)", "write `(?:` for `(?>`", "(?#&)(?:a+&.*)"),
    ("(?#&)a&", r"write `\&`", r"(?#&)a\&"),
    ("(?#&)~a", "write `~(...)`", "(?#&)~(a)"),
    ("(?#&)(?<n>a)&.", "`(?<name>A&B)`", "(?#&)(?<n>a&.)"),
    ("(?#&)~(.*a.{20})", "smaller counts", "(?#&)~(.*a.{4})"),
];

#[test]
fn each_advice_mends_its_mistake() {
    for (bad, advice, mended) in MENDS {
        let message = compile(bad).map(drop).expect_err(bad).to_string();
        assert!(message.rsplit_once("help: ").unwrap().1.contains(advice), "{bad}: {message}");
        assert_eq!(compile(mended).err(), None, "{mended}");
    }
}

#[test]
fn the_advice_for_too_many_look_arounds_mends_that() {
    let each = |count, form: &str| Vec::from_iter((0..count).map(|number| form.replace('N', &number.to_string())));
    for (bad, advice, mended) in [
        (each(1_025, "(?!N;)").concat(), "join them with `|`", format!("(?!{})", each(1_025, "N;").join("|"))),
        (each(9, r"(?<!N\s*)").concat(), "a most", each(9, r"(?<!N\s{0,20})").concat()),
        (each(9, r"(?<!N\s*)").concat(), "join them with `|`", format!("(?<!{})", each(9, r"N\s*").join("|"))),
    ] {
        assert!(compile(&bad).unwrap_err().to_string().contains(advice));
        assert_eq!(compile(&mended).err(), None);
    }
}

#[test]
fn an_atomic_count_of_a_body_with_one_way_needs_no_mend() {
    for pattern in [r"(?>(?:\d+\.){1,20})", r"(?#+)(?:\d+\.){1,200}+x", r"(?>(?:[a-z]+=(?:on|no),){3,50};)"] {
        assert_eq!(compile(pattern).err(), None);
    }
}

#[test]
fn the_text_of_an_opener_in_a_class_is_only_members() {
    for class in ["[(?!-/]", "[(?=-?]", "[(?<!-#]", "(?x:[(?! - /])", "[^(?>-@]"] {
        assert_eq!(compile(&format!("(?=x){}", class.repeat(300))).err(), None, "{class}");
    }
}

#[test]
fn an_ambiguous_spelling_beside_look_around_is_told_a_clear_one() {
    for (spelling, advice, clear) in [
        ("(?R)a", "`(?R:...)`", "(?R:a)"),
        (r"\<a", r"`\b{start}`", r"\b{start}a"),
        (r"a\>", r"`\b{end}`", r"a\b{end}"),
        (r"\v\v", r"`[\n-\r\x85\u2028\u2029]`", r"[\n-\r\x85\u2028\u2029]"),
        (r"[a\v]", r"`\x0B`", r"[a\x0B]"),
        ("(?x)[a b]", r"`\x20`", r"(?x)[a\x20b\ \\v] (?-x:[ ])"),
    ] {
        let warnings = |pattern: String| compile(&pattern).unwrap().warnings;
        let [warning] = &warnings(format!("(?=.){spelling}"))[..] else { panic!("{spelling} needs one warning") };
        assert!(warning.to_string().contains(advice), "{warning}");
        assert_eq!([warnings(format!("(?=.){clear}")), warnings(spelling.into())], [[], []]);
    }
}

fn rules(patterns: &[String]) -> Result<Rules, Error> {
    Rules::new(&Vec::from_iter(patterns.iter().map(|pattern| Source::from(pattern.as_str()))), Options::default())
}

#[test]
fn rules_that_each_build_alone_build_together() {
    let keyed = (0..40).map(|number| format!("(?<=key{number}.{{0,40}})[0-9a-f]{{32}}"));
    assert_eq!(rules(&Vec::from_iter(["a(?!bc)".to_owned()].into_iter().chain(keyed))).err(), None);
}

#[test]
fn where_the_shared_budget_ends_the_costly_rules_are_blamed() {
    let costly = (1..200).map(|number| format!("x(?=.*a.{{9}}b|c{{{number}}})"));
    let all = Vec::from_iter(["a(?!bc)".to_owned()].into_iter().chain(costly));
    let error = rules(&all).unwrap_err();
    assert!(error.to_string().contains("the budget that they share"), "{error}");
    assert!(error.rule > 0 && !error.others.is_empty() && !error.others.contains(&0), "{error:?}");
    assert_eq!(rules(&all[..3]).err(), None);
}
