//! Draws patterns and enums with look-around, atomic groups and Boolean operators, and writes their macro calls.
//!
//! To call a method that a pattern lacks is a compile error. So each is compiled here first, to see what it has.

use pointed_automata::{Optimize, Options, Pattern, Rules, Source};

use crate::{
    calls::{IMPORTS, MODES, Mode, attribute, function, literal, options, subject_entry, view},
    extended,
    flavour::Flavour,
    rng::Rng,
};

const FLAVOURS: [Flavour; 4] = [Flavour::Text, Flavour::Bytes, Flavour::Text, Flavour::ByteString];
const ALWAYS: &str = "IsMatch IsMatchAt Find FindAt FindIter ShortestMatch IsFullMatch FindPrefix Captures CapturesAt \
                      CapturesIter FullCaptures Split ReplaceAll";
/// Keeps one unlucky draw from taking the build time of many.
const MAX_LENGTH: usize = 90;
const PLAIN_RULES: [&str; 8] = ["a", "ab", "[ab]+", r"\w+", r"\s+", "(a)(b*)c", r"\b\w\b", "[^a]"];
/// Makes a literal of its own for each rule of a large set.
const LETTERS: [&str; 5] = ["a", "b", "c", ",", "1"];

/// A pattern, the options that it needs, and an expression for its real text.
pub struct Case {
    pub source: String,
    pub flavour: Flavour,
    pub boolean: bool,
    pub text: Option<String>,
}

fn settings(flavour: Flavour, mode: &Mode, boolean: bool, groups: bool) -> (Options, String) {
    let names = [Some("possessive"), boolean.then_some("boolean"), groups.then_some("groups")];
    let compiled = Options {
        text: flavour == Flavour::Text,
        optimize: if mode.name == "size" { Optimize::Size } else { Optimize::Speed },
        max_states: (mode.name == "point_set").then_some(0),
        possessive: true,
        boolean,
        groups,
        ..Options::default()
    };
    (compiled, attribute(options(flavour, mode).chain(names.into_iter().flatten())))
}

fn source(text: &str, flavour: Flavour) -> Source<'_> {
    Source { text, unicode: flavour != Flavour::ByteString }
}

pub fn builds(text: &str, flavour: Flavour, boolean: bool) -> bool {
    Pattern::new(source(text, flavour), settings(flavour, &MODES[0], boolean, false).0).is_ok()
}

fn draw(rng: &mut Rng, flavour: Flavour, depth: usize, perl: bool) -> String {
    loop {
        let text = extended::pattern(rng, flavour, depth, perl);
        if text.len() <= MAX_LENGTH && builds(&text, flavour, true) {
            return text;
        }
    }
}

/// Every other one is for PCRE2 too.
pub fn random_patterns(mut rng: Rng, count: usize) -> String {
    let case = |index: usize| {
        let flavour = FLAVOURS[index / 2 % FLAVOURS.len()];
        Case { source: draw(&mut rng, flavour, 3, index.is_multiple_of(2)), flavour, boolean: true, text: None }
    };
    let cases = Vec::from_iter((0..count).map(case));
    patterns(&cases, &MODES, rng)
}

/// The table `PATTERNS`.
pub fn patterns(cases: &[Case], modes: &[Mode], mut rng: Rng) -> String {
    let (mut code, mut table) = (String::from(IMPORTS), String::new());
    for (index, Case { source: text, flavour, boolean, text: real }) in cases.iter().enumerate() {
        let subjects = in_modes(&mut code, index, modes, ("Item", *flavour), |mode| {
            let (options, attribute) = settings(*flavour, mode, *boolean, false);
            let pattern =
                Pattern::new(source(text, *flavour), options).unwrap_or_else(|error| panic!("{text}: {error}"));
            let optional = [
                (pattern.has_full(), " Push Feed Check ConstIsFullMatch"),
                (pattern.scan.is_some(), " Scan"),
                (pattern.scan.is_some() || pattern.any.is_some(), " ConstIsMatch"),
            ];
            (format!("{attribute} struct Item = {};", literal(text, *flavour)), with(ALWAYS, &optional))
        });
        let real = real.as_ref().map_or("None".to_owned(), |real| format!("Some({real})"));
        table += &format!(
            "ExtendedPattern {{ source: {text:?}, flavour: Flavour::{flavour:?}, boolean: {boolean}, seed: {}, \
             text: {real}, subjects: &[{subjects}] }},\n",
            rng.word(),
        );
    }
    code + &format!("static PATTERNS: &[ExtendedPattern] = &[\n{table}];\n")
}

/// The table `RULE_SETS`. One in four has too many rules for a joint machine, so they are searched for apart.
pub fn rule_sets(mut rng: Rng, count: usize) -> String {
    let (mut code, mut table) = (String::from(IMPORTS), String::new());
    for index in 0..count {
        let (flavour, groups) = (FLAVOURS[(index + index / 4) % FLAVOURS.len()], index % 3 != 1);
        let compile = |rules: &[(String, bool)], mode| {
            let sources = Vec::from_iter(rules.iter().map(|rule| source(&rule.0, flavour)));
            Rules::new(&sources, settings(flavour, mode, true, groups).0)
        };
        let size = if index % 4 == 2 { rng.between(33, 40) } else { rng.between(1, 5) };
        let rules = std::iter::repeat_with(|| Vec::from_iter((0..size).map(|_| rule(&mut rng, flavour, size > 5))))
            .find(|rules| MODES.iter().all(|mode| compile(rules, mode).is_ok()))
            .expect("the draws never end");
        let subjects = in_modes(&mut code, index, &MODES, ("Rules", flavour), |mode| {
            let variant = |(index, (text, skip)): (usize, &(String, bool))| {
                format!("{}Rule{index} = {},\n", if *skip { "#[pointed(skip)] " } else { "" }, literal(text, flavour))
            };
            let variants = String::from_iter(rules.iter().enumerate().map(variant));
            let attribute = settings(flavour, mode, true, groups).1;
            let lexes = compile(&rules, mode).is_ok_and(|rules| rules.joint.is_ok());
            (
                format!("#[allow(unfulfilled_lint_expectations)] {attribute} enum Rules {{ {variants} }}"),
                with("Classify Matches FindTokens", &[(lexes, " Lex"), (groups, " RuleCaptures")]),
            )
        });
        table += &format!(
            "ExtendedRuleSet {{ rules: &{rules:?}, flavour: Flavour::{flavour:?}, seed: {}, subjects: &[{subjects}] }},\n",
            rng.word(),
        );
    }
    code + &format!("static RULE_SETS: &[ExtendedRuleSet] = &[\n{table}];\n")
}

/// A pattern, and whether the lexer skips it.
fn rule(rng: &mut Rng, flavour: Flavour, is_large: bool) -> (String, bool) {
    let word = String::from_iter((0..rng.between(2, 4)).map(|_| rng.pick(&LETTERS)));
    let mut text = if rng.one_in(4) { rng.pick(&PLAIN_RULES).to_owned() } else { draw(rng, flavour, 1, false) };
    if is_large && !rng.one_in(10) {
        text = match rng.below(6) {
            0 | 1 => format!("{word}(?:{text})"),
            2 | 3 => format!("(?:{text}){word}"),
            4 => format!("(?<={word})(?:{text})"),
            _ => format!("(?:{text})(?={word})"),
        };
    }
    (text, rng.one_in(6))
}

fn with(methods: &str, optional: &[(bool, &str)]) -> String {
    optional.iter().filter(|more| more.0).fold(methods.to_owned(), |methods, more| methods + more.1)
}

/// Adds a function for each mode to `code`, from an item and its methods, and returns their table entries.
fn in_modes<'a>(
    code: &mut String,
    index: usize,
    modes: &'a [Mode],
    (receiver, flavour): (&str, Flavour),
    item: impl Fn(&'a Mode) -> (String, String),
) -> String {
    let entry = |mode: &'a Mode| {
        let (name, (item, methods)) = (format!("ask_{index}_{}", mode.name), item(mode));
        let body = format!("answer!({receiver}, {}, query, out; {methods});", view(flavour));
        *code += &function(&name, &format!("pointed_regex::pointed_regex! {{ {item} }}"), &body);
        format!("({} &[Method::{}]),", subject_entry(&name, mode), methods.replace(' ', ", Method::"))
    };
    modes.iter().map(entry).collect()
}
