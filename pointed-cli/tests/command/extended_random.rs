//! Seeded extended patterns, with the macro's full-match machine as their judge.

use pointed_automata::inspect::{Effort, Graph, Mover, Relation, Verbatim};
use pointed_automata::{Dfa, Options, Pattern, Unit};

use crate::compare::example;
use crate::random::{BYTE_LEAVES, BYTES, CHARACTERS, Random, TEXT_LEAVES, cases, strings};
use crate::run::{answer, pointed};

struct Mode {
    flags: &'static [&'static str],
    leaves: &'static [&'static str],
    pieces: &'static [&'static [u8]],
}

/// With few letters, the parts of a pattern often meet on the same text.
const DENSE: Mode = Mode { flags: &[], leaves: &["a", "b", ".", "a*", ".*", "b?", "", "$"], pieces: &[b"a", b"b"] };
const MODES: [Mode; 3] = [
    DENSE,
    Mode { flags: &[], leaves: TEXT_LEAVES, pieces: CHARACTERS },
    Mode { flags: &["--bytes"], leaves: BYTE_LEAVES, pieces: BYTES },
];

impl Mode {
    fn options(&self) -> Options {
        Options { text: self.flags.is_empty(), possessive: true, boolean: true, ..Options::default() }
    }

    fn arguments<'a>(&self, command: &[&'a str]) -> Vec<&'a str> {
        [&["--possessive", "--boolean"], self.flags, command].concat()
    }

    /// The shortest few hundred strings.
    fn inputs(&self) -> Vec<Vec<u8>> {
        strings(self.pieces, 400_usize.ilog(self.pieces.len()) as usize)
    }

    fn pattern(&self, random: &mut Random, depth: usize) -> String {
        const OPENERS: &[&str] = &["(?=", "(?!", "(?<=", "(?<!", "(?>", "(?>", "~("];
        const OPERATORS: &[&str] = &["*", "+", "?", "*?", "??", "{0}", "{2}", "{2,}", "{1,3}?", "*+", "++", "{0,2}+"];
        if depth == 0 {
            return (*random.pick(self.leaves)).into();
        }
        let [a, b] = [depth - 1, random.below(depth)].map(|depth| self.pattern(random, depth));
        match random.below(11) {
            0 | 1 => a + &b,
            2 => b + &a,
            3 | 4 => format!("(?:{a}|{b})"),
            5 => format!("(?:(?:{a})&(?:{b}))"),
            6 | 7 => format!("(?:{a}){}", random.pick(OPERATORS)),
            8 => format!("{b}{}{a})", random.pick(OPENERS)),
            _ => format!("{}{a}){b}", random.pick(OPENERS)),
        }
    }

    /// A pattern for which the macro has a full-match machine.
    fn judged(&self, random: &mut Random) -> (String, Pattern) {
        loop {
            let text = self.pattern(random, 4);
            match Pattern::new(text.as_str().into(), self.options()) {
                Ok(pattern) if pattern.full.is_some() => return (text, pattern),
                _ => {}
            }
        }
    }
}

fn is_full_match(pattern: &Pattern, input: &[u8]) -> bool {
    let (dfa, alphabet) = (pattern.full.as_ref().unwrap(), &pattern.blueprint.alphabet);
    let table = alphabet.table(|letter, _| letter as u8);
    let of_symbol = |symbol: u8| usize::from(table[usize::from(symbol)]);
    let mut letters = Vec::new();
    for chunk in input.utf8_chunks() {
        if let Unit::Chars(wide) = &alphabet.unit {
            letters
                .extend(chunk.valid().chars().map(|c| of_symbol(if c.is_ascii() { c as u8 } else { wide.symbol(c) })));
            // With no Unicode word boundary, all stray bytes have the letter of the first symbol beyond ASCII.
            letters.extend(chunk.invalid().iter().map(|_| of_symbol(0x80)));
        } else {
            letters.extend(chunk.valid().bytes().chain(chunk.invalid().iter().copied()).map(of_symbol));
        }
    }
    let last = letters.iter().fold(dfa.starts[Dfa::END], |state, letter| dfa.entry(state, Dfa::LETTERS + letter).0);
    dfa.entry(last, Dfa::END).1 != 0
}

#[test]
fn moved_points_accept_what_the_macro_s_machine_does() {
    for mode in &MODES {
        let (mut random, inputs) = (Random(16), mode.inputs());
        for _ in 0..cases(60) {
            let (text, pattern) = mode.judged(&mut random);
            let verbatim = Verbatim::new(&[text.as_str().into()], mode.options()).unwrap();
            let effort = &mut Effort::new(10);
            let mut mover = Mover::new(&verbatim, 0, effort).unwrap();
            for input in &inputs {
                let (mut pre, mut offset) = (mover.start(effort).unwrap(), 0);
                while offset < input.len() {
                    let next = verbatim.read(input, offset);
                    (pre, offset) = (mover.move_on(&pre, next, effort).unwrap(), offset + next.len);
                }
                assert_eq!(mover.accepts(&pre), is_full_match(&pattern, input), "{text:?} on {input:?}");
            }
        }
    }
}

#[test]
fn each_relation_keeps_the_language() {
    let (mut random, inputs) = (Random(17), DENSE.inputs());
    for _ in 0..cases(60) {
        let (text, pattern) = DENSE.judged(&mut random);
        let verbatim = Verbatim::new(&[text.as_str().into()], DENSE.options()).unwrap();
        let effort = &mut Effort::new(10);
        let (letters, mut mover) = (verbatim.letters(effort).unwrap(), Mover::new(&verbatim, 0, effort).unwrap());
        let letter = |byte: u8| {
            letters
                .iter()
                .position(|letter| letter.ranges.iter().any(|range| (range.0..=range.1).contains(&byte.into())))
        };
        for relation in [Relation::Identity, Relation::ReadBack, Relation::Language] {
            let Graph { states } = Graph::new(&mut mover, &letters, relation, effort).unwrap();
            for input in &inputs {
                let last = input.iter().try_fold(0, |state, &byte| Some(states[state].next[letter(byte)?]));
                let accepts = last.is_some_and(|last| states[last].accepts);
                assert_eq!(accepts, is_full_match(&pattern, input), "{text:?} on {input:?}");
            }
        }
    }
}

#[test]
fn trace_writes_the_pattern_back_and_gives_the_macro_s_verdict() {
    for mode in &MODES {
        let (mut random, mut inputs) = (Random(18), mode.inputs());
        inputs.retain(|input| str::from_utf8(input).is_ok());
        for _ in 0..cases(15) {
            let (text, pattern) = mode.judged(&mut random);
            let matching = inputs.iter().rfind(|input| is_full_match(&pattern, input));
            for input in matching.into_iter().chain([random.pick(&inputs)]) {
                let output = answer(&mode.arguments(&["trace", &text, str::from_utf8(input).unwrap()]));
                assert_eq!(output.ends_with("\nmatch\n"), is_full_match(&pattern, input), "{text:?}\n{output}");
            }
            let unentered = format!("(?!)(?:{text})");
            assert!(answer(&mode.arguments(&["trace", &unentered, ""])).starts_with(&format!("start  {unentered}\n")));
        }
    }
}

#[test]
fn compare_finds_a_true_example_of_each_sort_that_the_macro_s_machines_have() {
    for mode in &MODES {
        let (mut random, inputs) = (Random(19), mode.inputs());
        for _ in 0..cases(15) {
            let [(a, in_a), (b, in_b)] = [(); 2].map(|()| mode.judged(&mut random));
            let outcome = pointed(&mode.arguments(&["compare", &a, &b]));
            let context = format!("{a:?} {b:?}\n{}{}", outcome.stdout, outcome.stderr);
            let sort_of = |input: &[u8]| (is_full_match(&in_a, input), is_full_match(&in_b, input));
            let differs = outcome.stdout.contains("\nonly ");
            assert_eq!(outcome.status, i32::from(differs), "{context}");
            let sorts = [("only A", (true, false)), ("only B", (false, true)), ("both", (true, true))];
            for (name, sort) in sorts.into_iter().take(if differs { 3 } else { 2 }) {
                match example(&outcome.stdout, name) {
                    Some(example) => assert_eq!(sort_of(&example), sort, "{context}"),
                    None => assert!(inputs.iter().all(|input| sort_of(input) != sort), "{context}"),
                }
            }
        }
    }
}
