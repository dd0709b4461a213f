//! Each rule set of the corpus as one enum: the time to go through a whole text.

mod contest;
mod peers;

use contest::Contest;
use pointed_bench::corpus::sets::formats;
use pointed_bench::corpus::text::Text;
use pointed_bench::engine::Answer;
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{filtered, hyperscan, scan};
use std::path::Path;
use std::process::ExitCode;

const CHOICE: Option<Choice> = include!(concat!(env!("OUT_DIR"), "/enums.rs"));

struct Choice {
    folder: &'static str,
    is_whole: bool,
    sets: &'static [Set],
}

struct Set {
    name: &'static str,
    /// Whether its rules were not written to go together.
    is_mixed: bool,
    text: Text,
    rules: &'static [&'static str],
    matches: Method,
    classify: Method,
    find_iter: Method,
    /// The first rule that matches, with its groups.
    captures: Option<Method>,
}

type Method = fn(&[&str]) -> Answer;

fn main() -> ExitCode {
    let mut suite = Suite::start("sets");
    let Some(choice) = CHOICE else {
        println!("sets: skipped, as CORPUS_DIR is not set");
        return ExitCode::SUCCESS;
    };
    suite.is_partial |= !choice.is_whole;
    for set in choice.sets {
        run(&mut suite, set, &set.text.read(Path::new(choice.folder)));
    }
    suite.finish()
}

fn run(suite: &mut Suite, set: &Set, buffer: &str) {
    let haystacks = &set.text.haystacks(buffer);
    let spell = if set.name == "secrets" { peers::ascii_classes } else { str::to_owned };
    let rules: Vec<_> = set.rules.iter().copied().map(spell).collect();
    let wanted = |suite: &Suite, method: &str| {
        let section = if set.is_mixed { format!("{method}-mixed") } else { method.to_owned() };
        Some(Label::new(&format!("{section}/{}", set.name), &section)).filter(|label| suite.wants(&label.name))
    };
    if let Some(label) = wanted(suite, "matches") {
        let mut others = vec![peers::one_by_one(&rules, haystacks)];
        if !set.is_mixed {
            others.extend([filtered::matches(&rules, haystacks), hyperscan::matches(set.rules, haystacks)]);
        }
        suite.add(Contest { label, haystacks, ours: set.matches }.run(peers::matches(&rules), others));
    }
    if let Some(label) = wanted(suite, "classify") {
        let haystacks = &messages(set.text, buffer);
        suite.add(Contest { label, haystacks, ours: set.classify }.run(peers::classify(&rules), Vec::new()));
    }
    if let Some(label) = wanted(suite, "find_iter") {
        suite.add(Contest { label, haystacks, ours: set.find_iter }.run(peers::find_iter(&rules), Vec::new()));
    }
    if let (Some(label), Some(ours)) = (wanted(suite, "captures"), set.captures) {
        let others = vec![filtered::captures(&rules, haystacks)];
        suite.add(Contest { label, haystacks, ours }.run(peers::captures(&rules), others));
    }
}

/// The lines. Those of a log lose their time and origin, which no template describes.
fn messages(text: Text, buffer: &str) -> Vec<&str> {
    let format = formats().find(|&(system, _)| text == Text::Log(system));
    let format = format.map(|(_, pattern)| scan::compile_for_text(pattern));
    let message = |line| {
        let groups = format.as_ref()?.captures(line)?;
        Some(groups.get(groups.len() - 1)?.as_str())
    };
    buffer.lines().map(|line| message(line).unwrap_or(line)).collect()
}
