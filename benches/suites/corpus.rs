//! Other people's patterns, one at a time: the time to go through a whole text.

use pointed_bench::corpus::entry::Work;
use pointed_bench::corpus::text::Text;
use pointed_bench::engine::{Answer, Engine, OURS, Pace, REGEX};
use pointed_bench::hyperscan::{self, Reach};
use pointed_bench::model::Model;
use pointed_bench::results::Label;
use pointed_bench::suite::{Sample, Suite};
use pointed_bench::{pcre, scan};
use std::path::Path;
use std::process::ExitCode;

const SAMPLE: Option<Sample<Row>> = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

struct Row {
    family: &'static str,
    group: &'static str,
    place: &'static str,
    pattern: &'static str,
    work: Work,
    text: Text,
    ours: fn(&[&str]) -> Answer,
}

fn main() -> ExitCode {
    let mut suite = Suite::start("corpus");
    let Some(sample) = SAMPLE else {
        println!("corpus: skipped, as CORPUS_DIR is not set");
        return ExitCode::SUCCESS;
    };
    suite.pace = Pace::QUICK;
    suite.is_partial |= !sample.is_for_report;
    for row in sample.rows {
        let mut label = Label::new(&format!("{}/{}", row.family, row.place), row.family);
        label.sets.extend((row.group != row.family).then(|| row.group.to_owned()));
        label.pattern = row.pattern.to_owned();
        if suite.wants(&label.name) {
            run(&mut suite, label, row, &row.text.read(Path::new(sample.folder)));
        }
    }
    suite.finish()
}

fn run(suite: &mut Suite, label: Label, row: &Row, buffer: &str) {
    let mut haystacks = row.text.haystacks(buffer);
    if row.text == Text::MarkdownHits {
        let regex = scan::compile_for_text(row.pattern);
        haystacks.retain(|line| regex.is_match(line));
        if haystacks.is_empty() {
            return;
        }
    }
    let bytes: Vec<_> = haystacks.iter().map(|haystack| haystack.as_bytes()).collect();
    let ours = (row.ours)(&haystacks);
    // Our answers are held to `regex`'s in the same race, and are the cheaper to ask for again.
    let verdicts = scan::each(&haystacks, |haystack, answer| answer.verdict((row.ours)(&[haystack]).count > 0));
    let reach = if row.work == Work::FindIter { Reach::Whole } else { Reach::FirstMatch };
    let engines = vec![
        reference(row, &haystacks),
        pcre_that_gives(ours, row, &bytes),
        hyperscan::verdicts(row.pattern, reach, &haystacks).expecting(verdicts),
        Engine::new(OURS, || (row.ours)(&haystacks)),
    ];
    suite.row(label, 1, None, engines);
}

fn reference<'a>(row: &'a Row, haystacks: &'a [&str]) -> Engine<'a> {
    let regex = scan::compile_for_text(row.pattern);
    let mut groups = regex.capture_locations();
    Engine::new(REGEX, move || match row.work {
        Work::IsMatch => scan!(Grep, regex, haystacks),
        Work::Captures => scan::first_groups(&regex, &mut groups, haystacks),
        Work::FindIter => scan!(Count, regex, haystacks),
    })
}

/// In ASCII mode, which is the faster, wherever that gives the answer.
fn pcre_that_gives<'a>(answer: Answer, row: &Row, haystacks: &'a [&[u8]]) -> Engine<'a> {
    let engine = |unicode| match row.work {
        Work::IsMatch => pcre::all(Model::Grep, row.pattern, unicode, haystacks),
        Work::Captures => pcre::first(row.pattern, unicode, haystacks),
        Work::FindIter => pcre::all(Model::Count, row.pattern, unicode, haystacks),
    };
    let mut ascii = engine(false);
    if ascii.answer().is_ok_and(|found| found != answer) { engine(true) } else { ascii }
}
