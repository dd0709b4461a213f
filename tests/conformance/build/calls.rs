//! Writes macro calls, each behind a function that hides its type.

use crate::{
    draw::{Pattern, RuleSet},
    flavour::Flavour,
    large_sets::LargeSet,
    plan::Subject,
};

pub struct Mode {
    pub name: &'static str,
    option: Option<&'static str>,
}

pub const MODES: [Mode; 3] = [
    Mode { name: "default", option: None },
    Mode { name: "point_set", option: Some("max_states = 0") },
    Mode { name: "size", option: Some("optimize = size") },
];

pub const IMPORTS: &str = "use pointed_conformance::*;\n";

/// The test data's patterns in one mode, in the expression form, as the table `SUBJECTS`.
pub fn testdata(subjects: &[Subject], mode: &Mode) -> String {
    let mut code = String::from(IMPORTS);
    let mut table = String::new();
    for (index, subject) in subjects.iter().enumerate() {
        let flavour = subject.flavour;
        let methods = Vec::from_iter(subject.methods.iter().copied()).join(" ");
        let (definition, receiver) = if subject.is_enum {
            let rules = subject.patterns.iter().map(|pattern| (&**pattern, false));
            (enumeration(rules, flavour, mode, false), "Rules")
        } else {
            let mut arguments = vec![literal(&subject.patterns[0], flavour)];
            arguments.extend(options(flavour, mode).map(String::from));
            let arguments = arguments.join(", ");
            (format!("let re = pointed_regex::pointed_regex!({arguments});"), "re")
        };
        let view = view(flavour);
        let body = format!("answer!({receiver}, {view}, query, out; {methods});");
        code += &function(&format!("ask_{index}"), &definition, &body);
        table += &subject_entry(&format!("ask_{index}"), mode);
    }
    code + &format!("static SUBJECTS: &[Subject] = &[\n{table}];\n")
}

/// Random patterns in every mode, in the item form, as the table `PATTERNS`.
pub fn patterns(patterns: &[Pattern]) -> String {
    let mut code = String::from(IMPORTS);
    let mut table = String::new();
    for (index, pattern) in patterns.iter().enumerate() {
        table += &format!("{},\n", item(&mut code, index, pattern, &MODES));
    }
    code + &format!("static PATTERNS: &[RandomPattern] = &[\n{table}];\n")
}

/// Patterns with no options, each with an expression for its text, as the table `PATTERNS`.
pub fn corpus_patterns(patterns: &[(Pattern, String)]) -> String {
    let mut code = String::from(IMPORTS);
    let mut table = String::new();
    for (index, (pattern, text)) in patterns.iter().enumerate() {
        table += &format!("({}, {text}),\n", item(&mut code, index, pattern, &MODES[..1]));
    }
    code + &format!("static PATTERNS: &[(RandomPattern, &RealText)] = &[\n{table}];\n")
}

/// Adds a pattern's functions to `code`, and returns an expression of type `RandomPattern`.
fn item(code: &mut String, index: usize, Pattern { source, flavour, seed }: &Pattern, modes: &[Mode]) -> String {
    let (literal, view) = (literal(source, *flavour), view(*flavour));
    let body = format!("answer_item!(Item, {view}, query, out);");
    let subjects = in_modes(code, index, modes, &body, |mode| {
        let attribute = attribute(options(*flavour, mode));
        format!("pointed_regex::pointed_regex! {{ {attribute} struct Item = {literal}; }}")
    });
    format!(
        "RandomPattern {{ source: {source:?}, flavour: Flavour::{flavour:?}, seed: {seed}, subjects: &[{subjects}] }}"
    )
}

/// Random enums in every mode, as the table `RULE_SETS`.
pub fn rule_sets(sets: &[RuleSet]) -> String {
    let mut code = String::from(IMPORTS);
    let mut table = String::new();
    for (index, RuleSet { rules, flavour, seed }) in sets.iter().enumerate() {
        let view = view(*flavour);
        let body = format!("answer!(Rules, {view}, query, out; Lex Classify Matches FindTokens);");
        let subjects = in_modes(&mut code, index, &MODES, &body, |mode| {
            let rules = rules.iter().map(|(pattern, skip)| (&**pattern, *skip));
            enumeration(rules, *flavour, mode, false)
        });
        table += &format!(
            "RandomRuleSet {{ rules: &{rules:?}, flavour: Flavour::{flavour:?}, seed: {seed}, \
             subjects: &[{subjects}] }},\n"
        );
    }
    code + &format!("static RULE_SETS: &[RandomRuleSet] = &[\n{table}];\n")
}

/// Large enums, each with an expression for its text if it has one, as the table `SETS`.
pub fn large_sets(sets: &[(LargeSet, Option<String>)], modes: &[Mode]) -> String {
    let mut code = String::from(IMPORTS);
    let mut table = String::new();
    for (index, (LargeSet { name, rules, flavour, has_groups, seed }, text)) in sets.iter().enumerate() {
        let captures = if *has_groups { " RuleCaptures" } else { "" };
        let body = format!("answer!(Rules, {}, query, out; Classify Matches FindTokens{captures});", view(*flavour));
        let subjects = in_modes(&mut code, index, modes, &body, |mode| {
            enumeration(rules.iter().map(|pattern| (&**pattern, false)), *flavour, mode, *has_groups)
        });
        let text = text.as_ref().map_or("None".to_owned(), |text| format!("Some({text})"));
        table += &format!(
            "LargeSet {{ name: {name:?}, rules: &{rules:?}, flavour: Flavour::{flavour:?}, seed: {seed}, \
             has_groups: {has_groups}, text: {text}, subjects: &[{subjects}] }},\n"
        );
    }
    code + &format!("static SETS: &[LargeSet] = &[\n{table}];\n")
}

/// A doctest that must not compile for each pattern. The first one must, which shows that the
/// others fail for their pattern alone.
pub fn doctests(invalid: &[String]) -> String {
    let block =
        |kind, pattern: &str| format!("```{kind}\nlet _ = pointed_regex::pointed_regex!({pattern:?});\n```\n\n");
    let refused = invalid.iter().map(|pattern| block("compile_fail", pattern));
    block("rust", "a") + &refused.collect::<String>()
}

/// Adds a function for each mode to `code`, and returns their table entries.
fn in_modes(
    code: &mut String,
    index: usize,
    modes: &[Mode],
    body: &str,
    definition: impl Fn(&Mode) -> String,
) -> String {
    let mut entries = String::new();
    for mode in modes {
        let name = format!("ask_{index}_{}", mode.name);
        *code += &function(&name, &definition(mode), body);
        entries += &subject_entry(&name, mode);
    }
    entries
}

pub fn function(name: &str, definition: &str, body: &str) -> String {
    format!("fn {name}(query: &Query<'_>, out: &mut Answer) {{\n    {definition}\n    {body}\n}}\n")
}

pub fn subject_entry(function: &str, mode: &Mode) -> String {
    let mode = mode.option.unwrap_or(mode.name);
    format!("Subject {{ mode: {mode:?}, ask: {function} }},\n")
}

fn enumeration<'a>(
    rules: impl Iterator<Item = (&'a str, bool)>,
    flavour: Flavour,
    mode: &Mode,
    groups: bool,
) -> String {
    let mut variants = String::new();
    for (index, (pattern, skip)) in rules.enumerate() {
        let skip = if skip { "#[pointed(skip)] " } else { "" };
        variants += &format!("{skip}Rule{index} = {},\n", literal(pattern, flavour));
    }
    // Rules that are hidden or match the empty string draw a warning, and are wanted here.
    format!(
        "pointed_regex::pointed_regex! {{ #[allow(unfulfilled_lint_expectations)] {} \
         enum Rules {{ {variants}}} }}",
        attribute(options(flavour, mode).chain(groups.then_some("groups"))),
    )
}

pub fn attribute(options: impl Iterator<Item = &'static str>) -> String {
    let options = Vec::from_iter(options).join(", ");
    if options.is_empty() { options } else { format!("#[pointed({options})]") }
}

pub fn options(flavour: Flavour, mode: &Mode) -> impl Iterator<Item = &'static str> {
    let bytes = (flavour == Flavour::Bytes).then_some("bytes");
    bytes.into_iter().chain(mode.option)
}

pub fn literal(pattern: &str, flavour: Flavour) -> String {
    match flavour {
        Flavour::Text | Flavour::Bytes => format!("{pattern:?}"),
        Flavour::ByteString => format!("b\"{}\"", pattern.as_bytes().escape_ascii()),
    }
}

/// The module that turns a query's bytes into this flavour's haystack.
pub fn view(flavour: Flavour) -> &'static str {
    if flavour == Flavour::Text { "text" } else { "bytes" }
}
