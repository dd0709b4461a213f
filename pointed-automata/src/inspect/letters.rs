//! The letters of the alphabet, as sets of characters for a person to read.
//!
//! As in the paper, there is no letter for what no symbol admits: it could only drop every point.
//! A complement admits everything.

use pointed_format::symbol::read_span;

use super::{Effort, Input, Refusal, Verbatim};
use crate::alphabet::{Alphabet, Unit};
use crate::collections::{ByteSet, Interner};
use crate::symbol::{Class, Classes};

/// The steps that putting a range in its letter stands for.
const RANGE_WORK: usize = 6;
/// From the most readable down.
const LIKED: [(char, char); 5] = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' ')];
/// How many members are looked at for a readable one: all of ASCII, and some more.
const SCANNED: usize = 128 + 256;

/// A letter, by its members and one that stands for them all.
pub struct Sample {
    /// The members. A byte beyond ASCII stands in as the code point of its number.
    pub ranges: Vec<(char, char)>,
    /// The most readable member.
    pub example: Vec<u8>,
    pub(super) input: Input,
}

impl Verbatim<'_> {
    /// The letters, in order of how readable their examples are.
    pub fn letters(&self, effort: &mut Effort) -> Result<Vec<Sample>, Refusal> {
        let mut alphabets = Vec::new();
        self.cover(&self.classes.all, &mut alphabets, effort)?;
        let (firsts, last) = (self.firsts(&alphabets), if self.bytewise { '\u{FF}' } else { char::MAX });
        effort.spend(RANGE_WORK * firsts.len() * alphabets.len())?;

        let columns: Vec<Vec<u32>> = alphabets.iter().map(|alphabet| column(alphabet, &firsts)).collect();
        let (mut numbers, mut members) = (Interner::new(), Vec::new());
        for (index, &first) in firsts.iter().enumerate() {
            let key: Vec<u32> = columns.iter().map(|column| column[index]).collect();
            if self.has_complement || key.iter().any(|letter| letter & ADMITTED != 0) {
                let number = numbers.intern(&key) as usize;
                members.resize(numbers.len(), Vec::new());
                let last = firsts.get(index + 1).and_then(|&next| (first..next).next_back()).unwrap_or(last);
                members[number].push((first, last));
            }
        }
        let mut members: Vec<_> = members.into_iter().map(|ranges| (self.readable(&ranges), ranges)).collect();
        members.sort_unstable();
        let samples = members.into_iter().map(|((_, example), ranges)| {
            let example = if self.bytewise { vec![example as u8] } else { example.to_string().into_bytes() };
            Sample { ranges, input: self.read(&example, 0), example }
        });
        Ok(samples.collect())
    }

    /// Adds alphabets that together tell `classes` apart. One has too few symbols for some patterns,
    /// which the macro spells in bytes. Here they keep their characters, and take several.
    fn cover(&self, classes: &[Class], alphabets: &mut Vec<Alphabet>, effort: &mut Effort) -> Result<(), Refusal> {
        effort.spend(RANGE_WORK * classes.iter().map(|class| 1 + class.wide.len()).sum::<usize>())?;
        let words = self.looks.iter().any(|look| look.needs_decoding());
        let mut some = Classes::new();
        classes.iter().for_each(|class| _ = some.add(class.clone()));
        match self.bytewise {
            true if words && self.has_complement => return Err(Refusal::ComplementInContext),
            true if words => return Err(Refusal::BytesInContext),
            true => alphabets.push(Alphabet::of_bytes(&some, &self.looks, false, false, false)),
            false => match Alphabet::of_chars(&some, &self.looks, words, false) {
                Some(alphabet) => alphabets.push(alphabet),
                None => {
                    let (left, right) = classes.split_at(classes.len() / 2);
                    self.cover(left, alphabets, effort)?;
                    self.cover(right, alphabets, effort)?;
                }
            },
        }
        Ok(())
    }

    /// Each character at which some alphabet may change its letter, in order.
    fn firsts(&self, alphabets: &[Alphabet]) -> Vec<char> {
        let mut firsts: Vec<char> = ('\0'..=if self.bytewise { '\u{FF}' } else { '\x7F' }).collect();
        for alphabet in alphabets {
            if let Unit::Chars(wide) = &alphabet.unit {
                let (spans, _) = wide.tables(false).spans.as_chunks();
                firsts.extend(spans.iter().filter_map(|&span| char::from_u32(read_span(span).0)));
            }
        }
        firsts.sort_unstable();
        firsts.dedup();
        firsts
    }

    /// The most readable member, after its rank.
    fn readable(&self, ranges: &[(char, char)]) -> (usize, char) {
        let is_visible = |c: char| !self.bytewise && c.escape_debug().len() == 1;
        let rank = |c: char| match LIKED.iter().position(|&(first, last)| (first..=last).contains(&c)) {
            Some(rank) => rank,
            None if is_visible(c) => LIKED.len() + usize::from(!c.is_alphanumeric()),
            None => LIKED.len() + 2 + usize::from(!matches!(c, '\t' | '\n' | '\r')),
        };
        let members = ranges.iter().flat_map(|&(first, last)| first..=last);
        members.take(SCANNED).map(|c| (rank(c), c)).min().expect("a letter has members")
    }
}

/// Marks the number of a letter that some class admits.
const ADMITTED: u32 = 1 << 8;

/// The letter of each character.
fn column(alphabet: &Alphabet, characters: &[char]) -> Vec<u32> {
    let letters = alphabet.table(|index, _| index as u8);
    let admitted = alphabet.symbols[..alphabet.any().0 as usize].iter().fold(ByteSet::EMPTY, |all, &one| all | one);
    let letter = |&c: &char| {
        let symbol = match &alphabet.unit {
            Unit::Chars(wide) if !c.is_ascii() => wide.symbol(c),
            _ => c as u8,
        };
        u32::from(letters[usize::from(symbol)]) | if admitted.contains(symbol) { ADMITTED } else { 0 }
    };
    characters.iter().map(letter).collect()
}
