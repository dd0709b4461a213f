//! Patterns that `regex` refuses, beside the backtracking engines that take them.

mod peers;

use pointed_bench::corpus::entry::Work;
use pointed_bench::corpus::text::Text;
use pointed_bench::engine::{Answer, Engine, OURS, Pace};
use pointed_bench::random::Random;
use pointed_bench::results::Label;
use pointed_bench::suite::{Sample, Suite};
use pointed_bench::template::{self, FIELD_COUNT};
use pointed_bench::{rebar, scan};
use pointed_regex::pointed_regex;
use std::path::Path;
use std::process::ExitCode;

/// A pattern, the method to call, and our call of it.
struct Job {
    pattern: &'static str,
    work: Work,
    ours: fn(&[&str]) -> Answer,
}

struct Row {
    place: &'static str,
    text: Text,
    job: Job,
}

macro_rules! job {
    ($work:ident, $model:ident, $pattern:literal) => {
        Job {
            pattern: $pattern,
            work: Work::$work,
            ours: |haystacks| scan!($model, pointed_regex!($pattern, possessive), haystacks),
        }
    };
}

/// As in tiktoken's `openai_public.py`. PCRE2's `$` also holds before a last line end, but `\s++` never stops there.
const TOKENIZERS: [(&str, Job); 2] = [
    (
        "tokenizer/gpt2",
        job!(FindIter, Count, r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s"),
    ),
    (
        "tokenizer/cl100k",
        job!(
            FindIter,
            Count,
            r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
        ),
    ),
];

const PASSWORD: Job = job!(IsMatch, Grep, r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$");

const SAMPLE: Option<Sample<Row>> = include!(concat!(env!("OUT_DIR"), "/look_around.rs"));

fn main() -> ExitCode {
    let mut suite = Suite::start("look_around");
    tokenizers(&mut suite);
    password(&mut suite);
    corpus(&mut suite);
    suite.finish()
}

fn tokenizers(suite: &mut Suite) {
    let text = match rebar::text("opensubtitles/en-sampled.txt") {
        Ok(text) => text,
        Err(reason) => return println!("skipping the tokenizers: {reason}"),
    };
    for (name, job) in &TOKENIZERS {
        if suite.wants(name) {
            run(suite, Label::new(name, "tokenizers"), 1, job, &[&text]);
        }
    }
}

fn password(suite: &mut Suite) {
    if suite.wants("password") {
        let (mut random, mut buffer) = (Random::named("password"), String::new());
        let inputs: Vec<_> = (0..FIELD_COUNT).map(|_| template::fill("<password>", &mut random)).collect();
        run(suite, Label::new("password", "password"), FIELD_COUNT, &PASSWORD, &template::pack(&inputs, &mut buffer));
    }
}

fn corpus(suite: &mut Suite) {
    let Some(sample) = SAMPLE else {
        return println!("skipping the corpus: CORPUS_DIR is not set");
    };
    suite.pace = Pace::QUICK;
    suite.is_partial |= !sample.is_for_report;
    for Row { place, text, job } in sample.rows {
        let mut label = Label::new(&format!("corpus/{place}"), "corpus");
        // Some patterns would fill the screen.
        label.pattern = job.pattern.chars().take(100).collect();
        if suite.wants(&label.name) {
            run(suite, label, 1, job, &text.haystacks(&text.read(Path::new(sample.folder))));
        }
    }
}

fn run(suite: &mut Suite, label: Label, items: usize, job: &Job, haystacks: &[&str]) {
    let mut engines = peers::in_order_of_trust(job.pattern, job.work, haystacks, (job.ours)(haystacks));
    if engines.is_empty() {
        return println!("skipping {}: no peer can finish it", label.name);
    }
    engines.push(Engine::new(OURS, || (job.ours)(haystacks)));
    suite.row(label, items, None, engines);
}
