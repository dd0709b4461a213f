//! Symbols for the characters beyond ASCII.
//!
//! Nearly every pattern tells these characters apart only as `\w`, `\d` and `\s` do, but for a few such as the Kelvin sign
//! in `(?i)k`. Its symbols are then numbered as in a table that all patterns share, and it lists only its exceptions.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use pointed_format::symbol::{BLOCK, FIRST_WIDE, span};
use regex_syntax::hir::{self, HirKind};

use crate::collections::{ByteSet, Interner, sort_by_key};
use crate::symbol::{Class, Ranges};

/// How many recent tables are kept for later patterns.
const REMEMBERED: usize = 32;

/// With more spans of exceptions than this, a search among them is slower than a table of the pattern's own.
const MAX_EXCEPTIONS: usize = 32;

/// The classes of the shared tables. A table's number has a bit for each class that it tells apart.
const COMMON: [&str; 3] = [r"\w", r"\d", r"\s"];

/// A letter, a digit and a space that patterns seldom name, and a character that is none of those.
const SAMPLES: [char; 4] = ['\u{16A0}', '\u{19D0}', '\u{1680}', '\u{235F}'];

thread_local! {
    static RECENT: RefCell<Vec<(Key, Rc<Wide>)>> = const { RefCell::new(Vec::new()) };
    static RANGES: [OnceCell<Ranges>; 3] = const { [const { OnceCell::new() }; _] };
    static SHARED: [OnceCell<Rc<Wide>>; 8] = const { [const { OnceCell::new() }; _] };
}

/// The range lists of a pattern, which of them is that of the word characters, and whether it may share a table.
type Key = (Vec<Ranges>, Option<usize>, bool);

fn common(class: usize) -> Ranges {
    let parse = || match regex_syntax::parse(COMMON[class]).as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => Class::of_chars(class).wide,
        _ => Ranges::default(),
    };
    RANGES.with(|ranges| ranges[class].get_or_init(parse).clone())
}

fn common_lists(table: usize) -> impl Iterator<Item = Ranges> {
    (0..COMMON.len()).rev().filter(move |class| table >> class & 1 == 1).map(common)
}

/// A partition of the characters beyond ASCII.
#[derive(Debug)]
pub struct Wide {
    /// The first code point of each span, and its symbol.
    spans: Vec<(u32, u8)>,
    /// The range lists that made the partition, each with its symbols.
    makers: Vec<(Ranges, ByteSet)>,
    /// Every symbol in use.
    pub symbols: ByteSet,
    /// The symbols of word characters, if the pattern asks about them.
    pub words: ByteSet,
    /// The number of the table that it shares, and the spans of its exceptions.
    pub shares: Option<(usize, Vec<u8>)>,
    tables: [OnceCell<WideTables>; 2],
}

/// A partition in the format of [`pointed_format::symbol`].
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct WideTables {
    pub index: Vec<u8>,
    pub blocks: Vec<u8>,
    pub spans: Vec<u8>,
}

impl Wide {
    /// The partition for some classes and the symbols of each, unless a byte cannot number them.
    pub(super) fn new(classes: &[Class], words: bool, may_share: bool) -> Option<(Rc<Self>, Vec<ByteSet>)> {
        let word = words.then(|| common(0));
        let mut makers: Vec<Ranges> = Vec::new();
        let mut maker_of = |ranges: &Ranges| {
            makers.iter().position(|maker| maker == ranges).or_else(|| {
                makers.push(ranges.clone());
                (makers.len() < 1024).then(|| makers.len() - 1)
            })
        };
        let indexes: Vec<usize> = classes.iter().map(|class| maker_of(&class.wide)).collect::<Option<_>>()?;
        let word = match &word {
            Some(word) => Some(maker_of(word)?),
            None => None,
        };
        // Short lists go first, since each list costs a pass over the spans so far.
        let mut order: Vec<usize> = (0..makers.len()).collect();
        sort_by_key(&mut order, &|&index| makers[index].len() as u64);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &index)| places[index] = place);
        let place = |index: usize| places[index];
        let makers: Vec<Ranges> = order.iter().map(|&index| makers[index].clone()).collect();
        let wide = Self::recall((makers, word.map(place), may_share))?;
        let symbols =
            classes.iter().zip(indexes).map(|(class, index)| class.bytes | wide.makers[place(index)].1).collect();
        Some((wide, symbols))
    }

    /// The shared tables have the numbers up to this.
    pub const SHARED: usize = (1 << COMMON.len()) - 1;

    /// The partition of a shared table.
    pub fn shared(table: usize) -> Rc<Self> {
        let make = || Rc::new(Self::partition(common_lists(table).collect()).expect("three classes make few symbols"));
        SHARED.with(|shared| shared[table].get_or_init(make).clone())
    }

    /// The symbols of the word characters in a shared table, if it tells them from others.
    pub fn shared_words(table: usize) -> ByteSet {
        Self::shared(table).makers.last().filter(|_| table % 2 == 1).map_or(ByteSet::EMPTY, |word| word.1)
    }

    fn recall(key: Key) -> Option<Rc<Self>> {
        RECENT.with_borrow_mut(|recent| {
            if let Some(known) = recent.iter().find(|known| known.0 == key) {
                return Some(known.1.clone());
            }
            let mut wide = Self::partition(key.0.clone())?;
            if let Some(sharing) = key.2.then(|| wide.sharing()).flatten() {
                wide = sharing;
            }
            wide.words = key.1.map_or(ByteSet::EMPTY, |word| wide.makers[word].1);
            recent.truncate(REMEMBERED - 1);
            recent.insert(0, (key, Rc::new(wide)));
            Some(recent[0].1.clone())
        })
    }

    /// The same partition, numbered as the shared table that is nearest to it, unless it has many exceptions.
    fn sharing(&self) -> Option<Self> {
        let [word, digit, space, other] = SAMPLES.map(|c| self.symbol(c));
        let table = usize::from(word != other) | usize::from(digit != word) << 1 | usize::from(space != other) << 2;
        let base = (table != 0 || self.spans.len() == 1).then(|| Self::shared(table))?;
        let mut wide = Self {
            spans: self.spans.clone(),
            makers: self.makers.clone(),
            shares: None,
            tables: Default::default(),
            ..*self
        };
        for list in common_lists(table).filter(|list| self.makers.iter().all(|maker| maker.0 != *list)) {
            wide.refine(list)?;
        }
        // Each symbol now lies within one of the base. Those of the samples take its numbers, and the rest come after.
        let (mut numbers, mut count) = ([0; 256], FIRST_WIDE + base.symbols.len() as u8);
        SAMPLES.iter().for_each(|&c| numbers[usize::from(wide.symbol(c))] = base.symbol(c));
        for symbol in wide.symbols.members() {
            if numbers[usize::from(symbol)] == 0 {
                (numbers[usize::from(symbol)], count) = (count, count.checked_add(1)?);
            }
        }
        let (mut exceptions, mut last, mut index) = (vec![span(0, 0)], 0, 0);
        while index < wide.spans.len() {
            let (start, symbol) = &mut wide.spans[index];
            *symbol = numbers[*symbol as usize];
            let own = if base.symbols.contains(*symbol) { 0 } else { *symbol };
            if own != last {
                exceptions.push(span(*start, own));
            }
            (last, index) = (own, index + 1);
        }
        for (_, symbols) in &mut wide.makers {
            *symbols =
                symbols.members().fold(ByteSet::EMPTY, |set, symbol| set | ByteSet::of(numbers[usize::from(symbol)]));
        }
        wide.shares = Some((table, if exceptions.len() > 1 { exceptions.concat() } else { Vec::new() }));
        (exceptions.len() <= MAX_EXCEPTIONS).then_some(wide)
    }

    fn partition(lists: Vec<Ranges>) -> Option<Self> {
        let mut wide = Self {
            spans: vec![(0x80, FIRST_WIDE)],
            makers: Vec::new(),
            symbols: ByteSet::of(FIRST_WIDE),
            words: ByteSet::EMPTY,
            shares: None,
            tables: Default::default(),
        };
        for list in lists {
            wide.refine(list)?;
        }
        Some(wide)
    }

    /// Splits each symbol into its part inside `list` and its part outside.
    fn refine(&mut self, list: Ranges) -> Option<()> {
        const PAST: u32 = char::MAX as u32 + 1;
        // Surrogates are no characters; they go with the span before them.
        let after = |c: char| if c == '\u{D7FF}' { 0xE000 } else { c as u32 + 1 };
        let mut renamed = [[0u8; 2]; 256];
        let mut count = usize::from(FIRST_WIDE);
        let mut spans: Vec<(u32, u8)> = Vec::with_capacity(self.spans.len() + 2 * list.len());
        let (old, ranges) = (&self.spans[..], &list[..]);
        let (mut at, mut span, mut range) = (0x80, 0, 0);
        while at < PAST {
            let (start, end) = if range < ranges.len() {
                (ranges[range].start() as u32, after(ranges[range].end()))
            } else {
                (PAST, PAST)
            };
            let inside = start <= at;
            let symbol = &mut renamed[old[span].1 as usize][inside as usize];
            if *symbol == 0 {
                *symbol = u8::try_from(count).ok()?;
                count += 1;
            }
            spans.push((at, *symbol));
            let span_end = if span + 1 < old.len() { old[span + 1].0 } else { PAST };
            at = span_end.min(if inside { end } else { start });
            span += (at == span_end) as usize;
            range += (inside && at == end) as usize;
        }
        let heirs = |symbols: ByteSet, sides: &[usize]| {
            let heirs =
                symbols.members().flat_map(|symbol| sides.iter().map(move |&side| renamed[symbol as usize][side]));
            heirs.fold(ByteSet::EMPTY, |set, heir| set | ByteSet::of(heir)) & ByteSet::HIGH
        };
        for (_, symbols) in &mut self.makers {
            *symbols = heirs(*symbols, &[0, 1]);
        }
        self.makers.push((list, heirs(self.symbols, &[1])));
        self.symbols = heirs(self.symbols, &[0, 1]);
        self.spans = spans;
        Some(())
    }

    /// The symbol of a character beyond ASCII.
    pub fn symbol(&self, c: char) -> u8 {
        self.spans[self.spans.partition_point(|span| span.0 <= c as u32).saturating_sub(1)].1
    }

    /// The characters that have one of these symbols.
    pub(crate) fn ranges(&self, symbols: ByteSet) -> Ranges {
        let mut ranges: Vec<hir::ClassUnicodeRange> = Vec::new();
        let mut is_open = false;
        for (index, &(first, symbol)) in self.spans.iter().enumerate() {
            let was_open = core::mem::replace(&mut is_open, symbols.contains(symbol));
            let Some(mut first) = char::from_u32(first).filter(|_| is_open) else { continue };
            first = ranges.pop_if(|_| was_open).map_or(first, |open| open.start());
            let last = self.spans.get(index + 1).map_or(Some(char::MAX), |next| char::from_u32(next.0 - 1));
            ranges.push(hir::ClassUnicodeRange::new(first, last.unwrap_or('\u{D7FF}')));
        }
        Ranges::new(ranges)
    }

    /// A character that has this symbol, a visible one if one is near.
    pub fn example(&self, symbol: u8) -> Option<char> {
        let firsts = self.spans.iter().filter(|span| span.1 == symbol).filter_map(|span| char::from_u32(span.0));
        core::iter::once('é').filter(|&c| self.symbol(c) == symbol).chain(firsts).next()
    }

    /// Whether its trie takes only some hundreds of bytes, as for the letters of a few words in one script.
    pub(crate) fn has_small_trie(&self) -> bool {
        self.spans.len() <= 128 && self.spans.last().is_some_and(|span| span.0 < 0x2200)
    }

    /// The tables for the runtime. Without `trie`, only the spans.
    pub fn tables(&self, trie: bool) -> &WideTables {
        let trie = trie && self.spans.len() > 1;
        self.tables[usize::from(trie)].get_or_init(|| {
            let mut tables = if trie { self.trie() } else { WideTables::default() };
            let covered = tables.index.len() as u32 * BLOCK;
            let first = self.spans.partition_point(|span| span.0 <= covered).saturating_sub(1);
            for &(start, symbol) in &self.spans[first..] {
                tables.spans.extend_from_slice(&span(start, symbol));
            }
            tables
        })
    }

    /// Covers the basic plane, or as much of it as has spans and fits in 256 blocks.
    fn trie(&self) -> WideTables {
        let last = self.spans.last().map_or(0, |span| span.0 as usize);
        let mut symbols = vec![0; (last + 1).next_multiple_of(BLOCK as usize).min(0x10000)];
        for (index, &(start, symbol)) in self.spans.iter().enumerate() {
            let end = self.spans.get(index + 1).map_or(usize::MAX, |next| next.0 as usize).min(symbols.len());
            symbols.get_mut(start as usize..end).unwrap_or_default().fill(symbol);
        }
        let mut tables = WideTables::default();
        let mut known = Interner::new();
        for block in symbols.chunks(BLOCK as usize) {
            let fresh = known.len();
            let Ok(number) = u8::try_from(known.intern_bytes(block)) else { break };
            if usize::from(number) == fresh {
                tables.blocks.extend_from_slice(block);
            }
            tables.index.push(number);
        }
        tables
    }
}
