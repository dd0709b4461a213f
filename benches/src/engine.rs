//! Checks engines against each other, then times them in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The name of this project's engine in every table.
pub const OURS: &str = "pointed";
/// The name of the reference engine, be it `Regex`, `RegexSet` or the `meta` regex under both.
pub const REGEX: &str = "regex";
/// The name of a loop over one `Regex` for each rule.
pub const LOOP: &str = "regex-loop";
/// Why an optional peer is absent.
pub const NEEDS_PEERS: &str = "needs --features peers";

const SHORTEST_SAMPLE: Duration = Duration::from_millis(1);
const FEWEST_ROUNDS: u32 = 5;
const MOST_ROUNDS: u32 = 60;

/// How long a row may take.
#[derive(Clone, Copy)]
pub struct Pace {
    budget: Duration,
    /// An engine that takes longer to give its answer is not run again.
    patience: Duration,
}

impl Pace {
    /// For a suite of dozens of rows.
    pub const CAREFUL: Self = Self { budget: Duration::from_millis(450), patience: Duration::MAX };
    /// For a suite of hundreds.
    pub const QUICK: Self = Self { budget: Duration::from_millis(80), patience: Duration::from_millis(100) };
}

/// What a run found. The digest keeps the optimiser from dropping any result, and tells apart
/// engines that reach the same count through different spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// What the row counts.
    pub count: u64,
    digest: u64,
}

impl Answer {
    /// Mixes in a value, at the cost of one or two instructions.
    #[inline]
    pub fn note(&mut self, value: u64) {
        self.digest = self.digest.wrapping_mul(3).wrapping_add(value);
    }

    /// Records a yes or a no, without a branch.
    #[inline]
    pub fn verdict(&mut self, matched: bool) {
        self.count += u64::from(matched);
        self.note(u64::from(matched));
    }

    /// Records a span that adds `weight` to the count.
    #[inline]
    pub fn span(&mut self, start: usize, end: usize, weight: usize) {
        self.count += weight as u64;
        self.note(((start as u64) << 32) | end as u64);
    }

    /// Records the rules that match one haystack, in order.
    #[inline]
    pub fn rules(&mut self, rules: impl IntoIterator<Item = usize>) {
        rules.into_iter().for_each(|rule| self.span(rule, 1, 1));
        self.note(0);
    }

    /// Records a group, which counts if it took part.
    #[inline]
    pub fn group(&mut self, span: Option<(usize, usize)>) {
        match span {
            Some((start, end)) => self.span(start, end, 1),
            None => self.note(1),
        }
    }
}

/// One engine, ready to do the whole work of a row.
pub struct Engine<'a> {
    name: &'static str,
    run: Box<dyn FnMut() -> Result<Answer, String> + 'a>,
    expected: Option<Answer>,
}

impl<'a> Engine<'a> {
    /// An engine that always answers.
    pub fn new(name: &'static str, mut run: impl FnMut() -> Answer + 'a) -> Self {
        Self::fallible(name, move || Ok(run()))
    }

    /// An engine that may hit a limit.
    pub fn fallible(name: &'static str, run: impl FnMut() -> Result<Answer, String> + 'a) -> Self {
        Self { name, run: Box::new(run), expected: None }
    }

    /// An engine that cannot take part.
    pub fn absent(name: &'static str, reason: impl ToString) -> Self {
        let reason = reason.to_string();
        Self::fallible(name, move || Err(reason.clone()))
    }

    /// An engine that says yes or no to each input.
    pub fn judging<T>(name: &'static str, inputs: &'a [T], mut is_match: impl FnMut(&T) -> bool + 'a) -> Self {
        Self::new(name, move || {
            let mut answer = Answer::default();
            for input in black_box(inputs) {
                answer.verdict(is_match(input));
            }
            answer
        })
    }

    /// Holds the engine to this answer in place of the reference's.
    pub fn expecting(self, answer: Answer) -> Self {
        Self { expected: Some(answer), ..self }
    }

    /// Does the work once.
    pub fn answer(&mut self) -> Result<Answer, String> {
        (self.run)()
    }

    fn sample(&mut self, repeats: u32) -> Duration {
        let start = Instant::now();
        for _ in 0..repeats {
            drop(black_box((self.run)()));
        }
        start.elapsed()
    }
}

/// How one engine did on one row.
#[derive(Clone)]
pub struct Timing {
    /// The engine's name.
    pub engine: String,
    /// Its best time in nanoseconds, or why it has none.
    pub nanos: Result<f64, String>,
}

/// Times the engines that agree with the first, which is the reference. `count` is the right
/// count where it is known beforehand.
///
/// # Panics
///
/// If the reference fails or misses `count`: then the benchmark itself is wrong.
pub fn race(mut engines: Vec<Engine>, count: Option<u64>, pace: Pace) -> Vec<Timing> {
    let timed_answer = |engine: &mut Engine| {
        let start = Instant::now();
        (engine.answer(), start.elapsed())
    };
    let answers: Vec<_> = engines.iter_mut().map(timed_answer).collect();
    let right = answers[0].0.clone().expect("the reference engine answers");
    assert_eq!(right.count, count.unwrap_or(right.count), "reference count");

    let mut laps: Vec<_> = (engines.iter_mut().zip(answers))
        .map(|(engine, (answer, time))| {
            check(answer?, engine.expected.unwrap_or(right))?;
            Ok(if time > pace.patience { Laps { repeats: 1, best: time } } else { Laps::first(engine) })
        })
        .collect();
    // Taking turns spreads a burst of noise over all the engines.
    let start = Instant::now();
    for round in 1..MOST_ROUNDS {
        if round >= FEWEST_ROUNDS && start.elapsed() > pace.budget {
            break;
        }
        for (engine, laps) in engines.iter_mut().zip(&mut laps) {
            if let Ok(laps) = laps {
                laps.add(engine, round, pace);
            }
        }
    }
    (engines.iter().zip(laps))
        .map(|(engine, laps)| Timing {
            engine: engine.name.to_owned(),
            nanos: laps.map(|laps| laps.best.as_nanos() as f64 / f64::from(laps.repeats)),
        })
        .collect()
}

fn check(answer: Answer, right: Answer) -> Result<(), String> {
    let (count, expected) = (answer.count, right.count);
    if count != expected {
        Err(format!("disagrees: counts {count}, not {expected}"))
    } else if answer != right {
        Err("disagrees: the same count from other matches".to_owned())
    } else {
        Ok(())
    }
}

struct Laps {
    repeats: u32,
    best: Duration,
}

impl Laps {
    /// Repeats a short run until the clock's own cost is lost in it.
    fn first(engine: &mut Engine) -> Self {
        let mut repeats = 1;
        loop {
            let best = engine.sample(repeats);
            if best >= SHORTEST_SAMPLE || repeats >= 1 << 20 {
                return Self { repeats, best };
            }
            repeats *= 2;
        }
    }

    /// An engine that would use up the row's budget alone gets two laps at most.
    fn add(&mut self, engine: &mut Engine, round: u32, pace: Pace) {
        if (round == 1 && self.best <= pace.patience) || self.best < pace.budget / 2 {
            self.best = self.best.min(engine.sample(self.repeats));
        }
    }
}
