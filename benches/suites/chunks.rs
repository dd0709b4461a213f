//! Other people's patterns on a file that is read 64 KiB at a time: the time to find all matches and their groups.

use pointed_bench::corpus::text::Text;
use pointed_bench::engine::{Answer, Engine, OURS, Pace};
use pointed_bench::results::{self, Label};
use pointed_bench::suite::{Sample, Suite};
use pointed_bench::{hyperscan, scan};
use pointed_regex::{Captures, Pattern, Regex};
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::ExitCode;

/// Each text is repeated up to this size, which is past the second-level cache.
const SIZE: usize = 8 << 20;

const READ: usize = 64 << 10;

#[allow(unused_macros, reason = "there are no rows without the corpus")]
macro_rules! row {
    ($family:literal, $place:literal, $pattern:literal, $text:expr) => {
        Row {
            family: $family,
            place: $place,
            pattern: $pattern,
            text: $text,
            search: |input| search(pointed_regex::pointed_regex!($pattern), input),
        }
    };
}

const SAMPLE: Option<Sample<Row>> = include!(concat!(env!("OUT_DIR"), "/unanchored.rs"));

struct Row {
    family: &'static str,
    place: &'static str,
    pattern: &'static str,
    text: Text,
    search: fn(Result<&str, File>) -> Answer,
}

/// In memory, or from a file.
#[allow(dead_code, reason = "there are no rows without the corpus")]
fn search<P: Pattern<Haystack = str>>(regex: Regex<P>, input: Result<&str, File>) -> Answer {
    let mut answer = Answer::default();
    let mut note = |groups: &Captures<'_>, base: usize| {
        groups.iter().for_each(|group| answer.group(group.map(|group| (base + group.start(), base + group.end()))));
    };
    match input {
        Ok(text) => regex.captures_iter(text).for_each(|groups| note(&groups, 0)),
        Err(file) => {
            let mut matches = regex.find_in(file);
            while let Some(found) = matches.next().expect("the file is text") {
                note(&found, found.range().start as usize);
            }
        }
    }
    answer
}

fn main() -> ExitCode {
    let mut suite = Suite::start("chunks");
    let Some(sample) = SAMPLE else {
        println!("chunks: skipped, as CORPUS_DIR is not set");
        return ExitCode::SUCCESS;
    };
    suite.pace = Pace::QUICK;
    suite.is_partial |= !sample.is_for_report;
    fs::create_dir_all(results::folder()).expect("the results' folder can be made");
    let path = results::folder().join("chunks.txt");
    for row in sample.rows {
        let mut label = Label::new(&format!("{}/{}", row.family, row.place), row.family);
        label.sets.push("all".to_owned());
        label.pattern = row.pattern.to_owned();
        if suite.wants(&label.name) {
            let text: String = row.text.read(Path::new(sample.folder));
            let text: String = text.repeat(SIZE.div_ceil(text.len()));
            fs::write(&path, &text).expect("the file can be written");
            suite.row(label, 1, None, engines(row, &text, &path));
        }
    }
    fs::remove_file(path).ok();
    suite.finish()
}

fn engines<'a>(row: &'a Row, text: &'a str, path: &'a Path) -> Vec<Engine<'a>> {
    let open = move || File::open(path).expect("the file was just written");
    let regex = scan::compile_for_text(row.pattern);
    // By lines, a match that spans a line end is missed, so this peer is held only to its own first answer.
    let mut lines = Engine::new("regex-lines", move || {
        let mut answer = Answer::default();
        for line in BufReader::with_capacity(READ, open()).lines() {
            for groups in regex.captures_iter(&line.expect("the file is text")) {
                groups.iter().for_each(|group| answer.group(group.map(|group| (group.start(), group.end()))));
            }
        }
        answer
    });
    let (by_lines, mut any) = (lines.answer().expect("it always answers"), Answer::default());
    any.verdict((row.search)(Ok(text)).count > 0);
    vec![
        Engine::new("in-memory", move || (row.search)(Ok(text))),
        Engine::new("read-whole", move || (row.search)(Ok(&fs::read_to_string(path).expect("the file is text")))),
        lines.expecting(by_lines),
        hyperscan::stream(row.pattern, path, READ).expecting(any),
        Engine::new(OURS, move || (row.search)(Err(open()))),
    ]
}
