//! The source of the scratch programs.

use crate::cases;
use crate::scratch::{Library, Scratch};
use pointed_bench::rebar::Definition;

const CHECKER: &str = include_str!("checker.rs");

/// A pattern, and how a program spells it.
pub struct Pattern {
    pub text: String,
    pub unicode: bool,
    /// Whether haystacks are `&[u8]` and not `&str`.
    bytes: bool,
    literal: String,
}

impl Pattern {
    pub fn on_text(text: impl Into<String>) -> Self {
        let text = text.into();
        let literal = format!("{text:?}");
        Self { text, unicode: true, bytes: false, literal }
    }

    pub fn from_rebar(row: &Definition) -> Vec<Self> {
        let pattern = |(text, literal): (&String, String)| Self {
            text: text.clone(),
            unicode: row.unicode,
            bytes: true,
            literal,
        };
        row.patterns.iter().zip(row.literals()).map(pattern).collect()
    }

    fn needs_bytes_option(&self) -> bool {
        self.bytes && self.unicode
    }

    fn haystack(&self) -> &'static str {
        if self.bytes { "bytes" } else { "checker::text(bytes)" }
    }
}

/// Calls `is_match`, `find` and `captures` on each pattern, so that all three are built.
/// Each has a function of its own with no closure, to keep the harness's share of the time small.
pub fn expressions(name: &str, patterns: &[Pattern]) -> Scratch {
    let function = |(index, pattern): (usize, &Pattern)| {
        let (literal, haystack) = (&pattern.literal, pattern.haystack());
        let options = if pattern.needs_bytes_option() { ", bytes" } else { "" };
        format!(
            "fn subject_{index}(bytes: &[u8], spans: &mut checker::Spans) {{
    let (regex, haystack) = (pointed_regex::pointed_regex!({literal}{options}), {haystack});
    spans.add(regex.is_match(haystack) as usize, 0);
    if let Some(found) = regex.find(haystack) {{
        spans.add(found.start(), found.end());
    }}
    if let Some(groups) = regex.captures(haystack) {{
        for index in 0..groups.len() {{
            match groups.get(index) {{
                Some(group) => spans.add(group.start(), group.end()),
                None => spans.skip(),
            }}
        }}
    }}
}}\n\n"
        )
    };
    let functions: String = patterns.iter().enumerate().map(function).collect();
    checked(name, &functions, patterns.len(), &cases::of_expressions(patterns))
}

/// Calls `find_iter` on an enum of the patterns.
pub fn rules(name: &str, patterns: &[Pattern]) -> Scratch {
    let body = "for (rule, found) in Rule::find_iter(haystack) {
        spans.add(rule as usize, 0);
        spans.add(found.start(), found.end());
    }";
    checked(name, &enumeration(patterns, body), 1, &cases::of_rules(patterns))
}

/// Calls `matches` on an enum of the patterns.
pub fn set(name: &str, patterns: &[Pattern]) -> Scratch {
    let body = "for rule in Rule::matches(haystack) {
        spans.add(rule as usize, 0);
    }";
    checked(name, &enumeration(patterns, body), 1, &cases::of_set(patterns))
}

/// The enum `Rule`, and a subject with this body.
fn enumeration(patterns: &[Pattern], body: &str) -> String {
    let options = if patterns[0].needs_bytes_option() { "#[pointed(bytes)] " } else { "" };
    let variants: String = (patterns.iter().enumerate())
        .map(|(index, pattern)| format!("    R{index} = {},\n", pattern.literal))
        .collect();
    let haystack = patterns[0].haystack();
    format!(
        "pointed_regex::pointed_regex! {{ {options}enum Rule {{\n{variants}}} }}

fn subject_0(bytes: &[u8], spans: &mut checker::Spans) {{
    let haystack = {haystack};
    {body}
}}\n\n"
    )
}

fn checked(name: &str, items: &str, subjects: usize, cases: &str) -> Scratch {
    let subjects: String = (0..subjects).map(|index| format!("    subject_{index},\n")).collect();
    let source = format!(
        "pub mod checker;\n\n{items}const SUBJECTS: &[checker::Subject] = &[\n{subjects}];\n\n\
         fn main() {{\n    checker::check(SUBJECTS);\n}}\n"
    );
    let scratch = Scratch::new(name, Library::Pointed, &source);
    scratch.write("src/checker.rs", CHECKER);
    scratch.write("cases", cases);
    scratch
}

/// The first program that someone would write with either library.
pub fn one_pattern(name: &str, library: Library) -> Scratch {
    let pattern = r#"r"\b\w+@\w+\.com\b""#;
    let regex = match library {
        Library::Pointed | Library::PointedFromGit(_) => format!("pointed_regex::pointed_regex!({pattern})"),
        _ => format!("regex::Regex::new({pattern}).unwrap()"),
    };
    let source = format!(
        r#"fn main() {{
    let regex = {regex};
    for argument in std::env::args() {{
        println!("{{}}", regex.find_iter(&argument).count());
    }}
}}
"#
    );
    Scratch::new(name, library, &source)
}

/// A program around one of the lexers of the `rules` suite.
pub fn lexer(name: &str, library: Library, module: &str) -> Scratch {
    let source = r#"#[macro_use]
mod tokens;
mod lexer;

fn main() {
    for argument in std::env::args().skip(1) {
        lexer::lex(&argument, |token, start, end| println!("{token} {start} {end}"));
    }
}
"#;
    let scratch = Scratch::new(name, library, source);
    scratch.write("src/tokens.rs", include_str!("../rules/tokens.rs"));
    scratch.write("src/lexer.rs", module);
    scratch
}
