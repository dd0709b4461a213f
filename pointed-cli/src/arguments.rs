//! The command line.

use std::ffi::OsString;

use clap::builder::RangedU64ValueParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use pointed_automata::inspect::{Refusal, Relation, Verbatim};
use pointed_automata::{Optimize, Options, Source};

/// What every command is told.
pub struct Settings {
    pub options: Options,
    unicode: bool,
    /// A multiple of the usual budget.
    pub effort: usize,
}

impl Settings {
    pub fn source<'a>(&self, text: &'a str) -> Source<'a> {
        Source { text, unicode: self.unicode }
    }

    pub fn read<'a>(&self, patterns: &[&'a str]) -> Result<Verbatim<'a>, Refusal> {
        Verbatim::new(&patterns.iter().map(|text| self.source(text)).collect::<Vec<_>>(), self.options)
    }
}

pub enum Request {
    Trace { pattern: String, input: Vec<u8> },
    Dot { pattern: String, relation: Relation, hide_dead: bool },
    Stats { pattern: String, json: bool },
    Compare { patterns: [String; 2] },
}

pub fn parse() -> Result<(Request, Settings), clap::Error> {
    let matches = command().try_get_matches()?;
    let (name, matches) = matches.subcommand().expect("a subcommand is required");
    let text = |id| value::<String>(matches, id).unwrap_or_default();
    let pattern = text("PATTERN");
    let request = match name {
        "trace" => {
            let input = value::<OsString>(matches, "INPUT").unwrap_or_default().into_encoded_bytes();
            Request::Trace { pattern, input }
        }
        "dot" => {
            let relation = match text("states").as_str() {
                "read-back" => Relation::ReadBack,
                "minimal" => Relation::Language,
                _ => Relation::Identity,
            };
            Request::Dot { pattern, relation, hide_dead: matches.get_flag("hide-dead") }
        }
        "stats" => Request::Stats { pattern, json: matches.get_flag("json") },
        _ => Request::Compare { patterns: [text("A"), text("B")] },
    };
    let unicode = !matches.get_flag("byte-string");
    let options = Options {
        text: unicode && !matches.get_flag("bytes"),
        optimize: if text("optimize") == "size" { Optimize::Size } else { Optimize::Speed },
        max_states: value(matches, "max-states"),
        possessive: matches.get_flag("possessive"),
        boolean: matches.get_flag("boolean"),
        ..Options::default()
    };
    Ok((request, Settings { options, unicode, effort: value(matches, "effort").unwrap_or(1) }))
}

/// `None` also where the subcommand has no such argument.
fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Option<T> {
    matches.try_get_one(id).ok().flatten().cloned()
}

fn command() -> Command {
    let operand = |name, help| Arg::new(name).help(help).required(true).allow_hyphen_values(true);
    let option = |name, value, help| Arg::new(name).long(name).value_name(value).help(help);
    let flag = |name, help| Arg::new(name).long(name).help(help).action(ArgAction::SetTrue);
    let pattern = operand("PATTERN", "A pattern in the syntax of the regex crate, with look-around and atomic groups");
    let effort = option("effort", "N", "Work N times as long before refusing a large DFA")
        .value_parser(RangedU64ValueParser::<usize>::new().range(1..));

    let trace = Command::new("trace")
        .about("Show the pattern's points after each character of an input")
        .arg(&pattern)
        .arg(operand("INPUT", "The text to match in full").value_parser(value_parser!(OsString)))
        .arg(effort.clone().help("Work N times as long before giving up on what points wait for"));
    let dot = Command::new("dot").about("Write the DFA for Graphviz").args([
        pattern.clone(),
        option("states", "WHICH", "Which states to draw")
            .value_parser(["reachable", "read-back", "minimal"])
            .default_value("reachable"),
        flag("hide-dead", "Leave out the state from which nothing matches"),
        effort.clone(),
    ]);
    let stats = Command::new("stats").about("Show what the macro would build, and why").args([
        pattern,
        flag("json", "Write JSON"),
        option("optimize", "GOAL", "As the macro's `optimize`").value_parser(["speed", "size"]).default_value("speed"),
        option("max-states", "N", "As the macro's `max_states`").value_parser(value_parser!(usize)),
        effort.clone(),
    ]);
    let compare = Command::new("compare")
        .about("Tell whether two patterns fully match the same strings")
        .after_help("Exits with 0 if they do, 1 if they do not, and 2 on an error.")
        .args([operand("A", "The first pattern"), operand("B", "The second pattern"), effort]);

    Command::new("pointed")
        .about("Trace, draw, measure and compare the patterns of pointed-regex")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .arg(flag("bytes", "Match bytes, as the macro's `bytes` option").global(true))
        .arg(flag("byte-string", "Match bytes with Unicode off, as a pattern written br\"...\"").global(true))
        .arg(flag("possessive", "Read x*+ and the like as possessive, as the macro's `possessive` option").global(true))
        .arg(
            flag("boolean", "Read A&B as intersection and ~(A) as complement, as the macro's `boolean` option")
                .global(true),
        )
        .subcommands([trace, dot, stats, compare])
}
