//! What a machine reads: symbols, and the few letters that the pattern can tell apart.
//!
//! A *symbol* is what the runtime makes of the next byte or character. A *letter* is a set of
//! symbols that no class or assertion separates, and is one column of a DFA.

mod wide;

use std::cell::OnceCell;
use std::rc::Rc;

use pointed_format::symbol::{CONTEXT_STEP, FIRST_WIDE, NO_CHARACTER, OTHER_CHARACTER, STRAY, WORD_CHARACTER};
pub use wide::{Wide, WideTables};

use crate::collections::ByteSet;
use crate::symbol::{Class, ClassId, Classes, Kind, Look, bytes_of};

/// How the haystack is cut into symbols, which [`pointed_format::symbol`] numbers.
#[derive(Clone, Debug)]
pub enum Unit {
    /// Each byte is its own symbol.
    Bytes,
    /// ASCII is its own symbol; other characters get theirs from the table.
    Chars(Rc<Wide>),
    /// Bytes, for a pattern that also has Unicode word boundaries. A byte beyond ASCII has the context
    /// of the character that it begins or ends.
    BytesInContext(Rc<Wide>),
}

/// Symbols that the pattern treats alike.
#[derive(Clone, Debug)]
pub struct Letter {
    /// The symbols. For bytes in context, the bytes before anything is added.
    pub symbols: ByteSet,
    /// What is added to each of `symbols` for their context.
    pub context: u16,
    /// Their kind for an assertion that follows them.
    pub behind: Kind,
    /// Their kind for an assertion that precedes them.
    pub ahead: Kind,
}

/// Each kind that a class can leave behind, with the contexts in which such a member can be ahead.
type Sides = Box<[(u32, u64)]>;

/// The symbols and letters of a pattern.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// How symbols are read.
    pub unit: Unit,
    /// The letters.
    pub letters: Vec<Letter>,
    /// The symbols of each class, and last of the class that has them all.
    pub symbols: Vec<ByteSet>,
    /// The letters of each class.
    pub(crate) letters_of: Box<[Box<[u32]>]>,
    sides: Box<[OnceCell<Sides>]>,
}

impl Alphabet {
    /// An alphabet of characters, unless the classes tell apart too many. With `may_share`, it may use a shared table.
    pub(crate) fn of_chars(classes: &Classes, looks: &[Look], unicode_words: bool, may_share: bool) -> Option<Self> {
        let (wide, symbols) = Wide::new(&classes.all, unicode_words, may_share)?;
        let sides = |set, kind| Letter { symbols: set, context: 0, behind: kind, ahead: kind };
        let stray =
            |context: u8, behind| Letter { ahead: Kind::Invalid, ..sides(ByteSet::of(STRAY + context), behind) };
        let seeds = vec![
            stray(NO_CHARACTER, Kind::Invalid),
            stray(WORD_CHARACTER, Kind::Word),
            stray(OTHER_CHARACTER, Kind::Other),
            sides(wide.words, Kind::Word),
            sides(wide.symbols & !wide.words, Kind::Other),
        ];
        Some(Self::new(Unit::Chars(wide), seeds, symbols, looks))
    }

    /// An alphabet of bytes. The classes must have no wide members.
    pub(crate) fn of_bytes(
        classes: &Classes,
        looks: &[Look],
        unicode_words: bool,
        text: bool,
        may_share: bool,
    ) -> Self {
        let (continuations, leads) = (ByteSet::range(0x80, 0xBF), ByteSet::range(0xC0, 0xFF));
        let inside = if text { Kind::Inside } else { Kind::Invalid };
        let (unit, contexts) = match unicode_words.then(|| Wide::new(&[], true, may_share)).flatten() {
            Some((wide, _)) => (
                Unit::BytesInContext(wide),
                &[(NO_CHARACTER, Kind::Invalid), (WORD_CHARACTER, Kind::Word), (OTHER_CHARACTER, Kind::Other)][..],
            ),
            None => (Unit::Bytes, &[(NO_CHARACTER, Kind::Invalid)][..]),
        };
        let mut seeds = Vec::new();
        for &(context, kind) in contexts {
            let context = u16::from(context) * CONTEXT_STEP;
            seeds.push(Letter { symbols: continuations, context, behind: kind, ahead: inside });
            seeds.push(Letter { symbols: leads, context, behind: Kind::Invalid, ahead: kind });
        }
        Self::new(unit, seeds, classes.all.iter().map(|class| class.bytes).collect(), looks)
    }

    /// Merges the `seeds` that no assertion tells apart, then splits them by each class.
    fn new(unit: Unit, mut seeds: Vec<Letter>, mut symbols: Vec<ByteSet>, looks: &[Look]) -> Self {
        let first_alike = |same: fn(Look, Kind, Kind) -> bool| {
            Kind::ALL.map(|kind| {
                Kind::ALL.into_iter().find(|&other| looks.iter().all(|&look| same(look, kind, other))).unwrap_or(kind)
            })
        };
        let (behind, ahead) = (first_alike(Look::same_behind), first_alike(Look::same_ahead));
        for kind in [Kind::LineFeed, Kind::Return, Kind::AsciiWord, Kind::Other] {
            seeds.push(Letter { symbols: bytes_of(kind) & ByteSet::ASCII, context: 0, behind: kind, ahead: kind });
        }
        let mut letters: Vec<Letter> = Vec::new();
        for seed in seeds.into_iter().filter(|seed| !seed.symbols.is_empty()) {
            let key = (seed.context, behind[seed.behind as usize], ahead[seed.ahead as usize]);
            match letters.iter_mut().find(|letter| (letter.context, letter.behind, letter.ahead) == key) {
                Some(letter) => letter.symbols |= seed.symbols,
                None => letters.push(Letter { behind: key.1, ahead: key.2, ..seed }),
            }
        }
        for &class in &symbols {
            let mut outside = Vec::new();
            for letter in &mut letters {
                if letter.symbols.meets(class) && letter.symbols.meets(!class) {
                    outside.push(Letter { symbols: letter.symbols & !class, ..*letter });
                    letter.symbols = letter.symbols & class;
                }
            }
            letters.append(&mut outside);
        }
        let members = |class: &ByteSet| {
            let mut members = Vec::new();
            for (index, letter) in letters.iter().enumerate() {
                if letter.symbols.meets(*class) {
                    members.push(index as u32);
                }
            }
            members.into_boxed_slice()
        };
        symbols.push(ByteSet::ALL);
        let letters_of = symbols.iter().map(members).collect();
        Self { unit, letters, sides: vec![OnceCell::new(); symbols.len()].into(), symbols, letters_of }
    }

    /// The class of some symbols.
    pub(crate) fn class(&self, symbols: ByteSet) -> Class {
        match &self.unit {
            Unit::Chars(wide) => Class { bytes: symbols & ByteSet::ASCII, wide: wide.ranges(symbols) },
            _ => Class::of_bytes(symbols),
        }
    }

    /// The class of every symbol, which a search skips over.
    pub(crate) fn any(&self) -> ClassId {
        ClassId(self.symbols.len() as u32 - 1)
    }

    pub(crate) fn sides_of(&self, class: ClassId) -> &[(u32, u64)] {
        self.sides[class.0 as usize].get_or_init(|| {
            let mut aheads = [0; 8];
            for letter in self.letters_of[class.0 as usize].iter().map(|&letter| &self.letters[letter as usize]) {
                aheads[letter.behind as usize] |= Look::END.0 << letter.ahead as u32;
            }
            (0..8).zip(aheads).filter(|&(_, aheads)| aheads != 0).collect()
        })
    }

    /// The symbols in use are those below this.
    pub fn symbol_count(&self) -> usize {
        match &self.unit {
            Unit::Bytes => 256,
            Unit::Chars(wide) => usize::from(FIRST_WIDE) + wide.symbols.len() as usize,
            Unit::BytesInContext(_) => 512,
        }
    }

    /// One byte for each symbol, from its letter's number and the letter.
    pub fn table(&self, entry: impl Fn(usize, &Letter) -> u8) -> Vec<u8> {
        let mut table = vec![0; if matches!(self.unit, Unit::BytesInContext(_)) { 512 } else { 256 }];
        for (index, letter) in self.letters.iter().enumerate() {
            let entry = entry(index, letter);
            let symbols = &mut table[usize::from(letter.context)..];
            for (first, last) in letter.symbols.ranges() {
                symbols[first.into()..=last.into()].fill(entry);
            }
        }
        table
    }

    /// The symbols grouped by the value of their letter, as the arms of a `match`. The value with
    /// the most ranges is left for the last arm. Not for bytes in context.
    pub fn cases<T: Copy + Default + PartialEq>(&self, value: impl Fn(usize) -> T) -> (Vec<(T, ByteSet)>, T) {
        let mut cases: Vec<(T, ByteSet)> = Vec::new();
        for (index, letter) in self.letters.iter().enumerate() {
            let value = value(index);
            match cases.iter_mut().find(|case| case.0 == value) {
                Some(case) => case.1 |= letter.symbols,
                None => cases.push((value, letter.symbols)),
            }
        }
        let last =
            (0..cases.len()).max_by_key(|&index| (cases[index].1.ranges().len(), cases[index].0 == T::default()));
        let otherwise = last.map(|last| cases.remove(last).0).unwrap_or_default();
        (cases, otherwise)
    }

    /// The bytes of one symbol of a letter, a readable one where there is a choice.
    pub fn example(&self, letter: usize) -> Vec<u8> {
        let symbols = self.letters[letter].symbols;
        let liked = [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b' ', b'~'), (FIRST_WIDE, 255), (0, 255)];
        let symbol =
            liked.iter().find_map(|&(first, last)| (symbols & ByteSet::range(first, last)).first()).unwrap_or(0);
        match &self.unit {
            Unit::Chars(wide) if symbol >= 128 => {
                wide.example(symbol).map_or(vec![0xFF], |c| c.to_string().into_bytes())
            }
            _ => vec![symbol],
        }
    }
}
