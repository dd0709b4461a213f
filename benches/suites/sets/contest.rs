//! One row, on which `regex` may be too slow to wait for.

use crate::Method;
use pointed_bench::engine::{Answer, Engine, OURS, Pace, REGEX, Timing, race};
use pointed_bench::results::{Label, Row};
use std::time::{Duration, Instant};

/// How long `regex` may take for its first pass.
const LIMIT: Duration = Duration::from_secs(6);
/// A long haystack is cut up for that pass, so that it can be stopped.
const PIECE: usize = 16_000;

pub struct Contest<'a> {
    pub label: Label,
    pub haystacks: &'a [&'a str],
    pub ours: Method,
}

impl Contest<'_> {
    /// The first of the `others` that can answer is the reference if `regex` is stopped.
    pub fn run(mut self, regex: impl Fn(&[&str]) -> Answer, others: Vec<Engine>) -> Row {
        let Self { haystacks, ours, .. } = self;
        let pieces: Vec<_> = haystacks.iter().flat_map(|haystack| pieces(haystack)).collect();
        let start = Instant::now();
        let in_time = pieces.iter().take_while(|_| start.elapsed() < LIMIT);
        let answers: Vec<_> = in_time.map(|&piece| regex(&[piece])).collect();
        let time = start.elapsed();

        let mut engines: Vec<Engine> = others;
        engines.push(Engine::new(OURS, || ours(haystacks)));
        if answers.len() == pieces.len() {
            engines.insert(0, Engine::new(REGEX, || regex(haystacks)));
            return Row { label: self.label, timings: race(engines, None, Pace::CAREFUL) };
        }

        let reference = engines.iter_mut().position(|engine| engine.answer().is_ok()).expect("ours answers");
        engines[..=reference].rotate_right(1);
        let mut timings = race(engines, None, Pace::CAREFUL);
        if pieces.iter().zip(&answers).any(|(&piece, &answer)| ours(&[piece]) != answer) {
            let ours = timings.iter_mut().find(|timing| timing.engine == OURS).expect("it was raced");
            ours.nanos = Err("disagrees with regex".to_owned());
        }
        let size = |pieces: &[&str]| pieces.iter().map(|piece| piece.len()).sum::<usize>() as f64;
        let share = size(&pieces[..answers.len()]) / size(&pieces);
        timings.insert(0, Timing { engine: REGEX.to_owned(), nanos: Ok(time.as_nanos() as f64 / share) });
        self.label.mark = format!("regex scaled from {:.0}%", share * 100.0);
        Row { label: self.label, timings }
    }
}

/// Whole lines, about [`PIECE`] bytes at a time.
fn pieces(mut rest: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while let Some(more) = rest.bytes().skip(PIECE).position(|byte| byte == b'\n') {
        let (piece, after) = rest.split_at(PIECE + more + 1);
        pieces.push(piece);
        rest = after;
    }
    pieces.push(rest);
    pieces
}
