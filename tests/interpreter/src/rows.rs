//! Runs a `Dfa` straight from its rows, with no code of the engine.

use std::ops::Range;

use pointed_automata::{Alphabet, Dfa, Unit, Wide};

/// An offset, and the column of the symbol there.
type Symbol = (usize, usize);

/// A haystack's symbols, and then its end.
pub struct Input(Vec<Symbol>);

fn first_char(bytes: &[u8]) -> Option<char> {
    bytes.utf8_chunks().next()?.valid().chars().next()
}

/// 0 for no character, 1 for a word character and 2 for another.
fn context(wide: &Wide, c: Option<char>) -> usize {
    c.map_or(0, |c| {
        let word =
            if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' } else { wide.words.contains(wide.symbol(c)) };
        2 - usize::from(word)
    })
}

fn context_behind(wide: &Wide, bytes: &[u8]) -> usize {
    let tails = bytes.iter().rev().take(3).take_while(|&&byte| byte & 0xC0 == 0x80).count();
    context(wide, first_char(&bytes[bytes.len().saturating_sub(tails + 1)..]))
}

impl Input {
    /// With `text`, the haystack is UTF-8.
    pub fn new(alphabet: &Alphabet, haystack: &[u8], text: bool) -> Self {
        let column = |symbol: usize| {
            let offset = |context: u16| {
                u8::try_from(symbol.checked_sub(context.into())?).ok().filter(|&byte| context == 0 || byte >= 128)
            };
            let letter = alphabet
                .letters
                .iter()
                .position(|letter| offset(letter.context).is_some_and(|byte| letter.symbols.contains(byte)));
            Dfa::LETTERS + letter.unwrap()
        };
        let (mut symbols, mut at) = (Vec::new(), 0);
        while let Some(&byte) = haystack.get(at) {
            let (symbol, width) = match (&alphabet.unit, first_char(&haystack[at..])) {
                (Unit::Bytes, _) => (byte.into(), 1),
                _ if byte < 128 => (byte.into(), 1),
                (Unit::Chars(wide), Some(c)) => (wide.symbol(c).into(), c.len_utf8()),
                (Unit::Chars(wide), None) => (128 + if text { 0 } else { context_behind(wide, &haystack[..=at]) }, 1),
                (Unit::BytesInContext(wide), _) if byte < 0xC0 => {
                    (usize::from(byte) + 128 * context_behind(wide, &haystack[..=at]), 1)
                }
                (Unit::BytesInContext(wide), c) => (usize::from(byte) + 128 * context(wide, c), 1),
            };
            symbols.push((at, column(symbol)));
            at += width;
        }
        symbols.push((at, Dfa::END));
        Self(symbols)
    }

    /// The symbols before an offset, and those from it on.
    fn split(&self, offset: usize) -> (&[Symbol], &[Symbol]) {
        self.0.split_at(self.0.partition_point(|symbol| symbol.0 < offset))
    }

    /// Each offset from `start` on, with the output there.
    fn outputs<'a>(&'a self, dfa: &'a Dfa, start: usize) -> impl Iterator<Item = (usize, u32)> + 'a {
        let (before, after) = self.split(start);
        run(dfa, before.last().map_or(Dfa::END, |symbol| symbol.1), after.iter().copied())
    }

    /// Each offset with an output.
    pub fn ends(&self, dfa: &Dfa) -> Vec<usize> {
        self.outputs(dfa, 0).filter(|step| step.1 != 0).map(|step| step.0).collect()
    }

    /// The last offset with an output.
    pub fn forwards(&self, dfa: &Dfa, start: usize) -> Option<usize> {
        self.outputs(dfa, start).filter(|step| step.1 != 0).last().map(|step| step.0)
    }

    /// The least offset with an output.
    pub fn backwards(&self, dfa: &Dfa, end: usize) -> Option<usize> {
        let (before, after) = self.split(end);
        let offsets = [end].into_iter().chain(before.iter().rev().map(|symbol| symbol.0));
        let columns = before.iter().rev().map(|symbol| symbol.1).chain([Dfa::END]);
        run(dfa, after[0].1, offsets.zip(columns)).filter(|step| step.1 != 0).last().map(|step| step.0)
    }

    /// The registers of a tagged machine after a match.
    pub fn slots(&self, dfa: &Dfa, span: Range<usize>) -> Vec<Option<usize>> {
        let mut registers = vec![None; dfa.registers];
        for (at, action) in
            self.outputs(dfa, span.start).take_while(|step| step.0 <= span.end).filter(|step| step.1 != 0)
        {
            let list = if at == span.end { dfa.data[action as usize].into() } else { action as usize + 1 };
            for pair in dfa.data[list + 1..].chunks(2).take(dfa.data[list].into()) {
                registers[usize::from(pair[0])] = registers.get(usize::from(pair[1])).copied().unwrap_or(Some(at));
            }
        }
        registers
    }
}

fn run<'a>(
    dfa: &'a Dfa,
    behind: usize,
    steps: impl Iterator<Item = (usize, usize)> + 'a,
) -> impl Iterator<Item = (usize, u32)> + 'a {
    steps.scan(dfa.starts[behind], |state, (at, column)| {
        let (next, output) = dfa.entry(*state, column);
        *state = next;
        Some((at, output))
    })
}
