//! A haystack with its alphabet.

use core::marker::PhantomData;

use super::alphabet::{Alphabet, Unit};
use super::decoder::{Decoder, Window};
use super::utf8::is_continuation;

/// What a loop knows of a pattern when it is compiled. A small chip then links only the code that it needs.
pub trait Reading: Copy + 'static {
    /// The unit, if it is known.
    const UNIT: Option<Unit>;
    /// Whether the pattern may have gates.
    const GATES: bool = false;
    /// What a stream keeps of a character that is cut in two.
    type Decoder: Decoder;
}

macro_rules! readings {
    ($($name:ident: $unit:expr, $decoder:ty;)*) => {$(
        #[doc = concat!("For alphabets whose unit is `", stringify!($unit), "`.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Reading for $name {
            const UNIT: Option<Unit> = $unit;
            type Decoder = $decoder;
        }
    )*};
}

readings! {
    Bytes: Some(Unit::Bytes), ();
    Text: Some(Unit::Text), Window;
    Chars: Some(Unit::Chars), Window;
    BytesInContext: Some(Unit::BytesInContext), Window;
    AnyUnit: None, Window;
}

/// The same as `R`, for a pattern that may have gates.
#[derive(Clone, Copy, Debug)]
pub struct Gated<R>(PhantomData<R>);

impl<R: Reading> Reading for Gated<R> {
    const UNIT: Option<Unit> = R::UNIT;
    const GATES: bool = true;
    type Decoder = R::Decoder;
}

/// A haystack, read as symbols.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a, R> {
    pub(crate) alphabet: &'a Alphabet,
    pub(crate) haystack: &'a [u8],
    reading: PhantomData<R>,
}

impl<'a, R: Reading> Input<'a, R> {
    /// If the alphabet is for text, the haystack must be valid.
    #[inline(always)]
    pub fn new(alphabet: &'a Alphabet, haystack: &'a [u8]) -> Self {
        Self { alphabet, haystack, reading: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn unit(&self) -> Unit {
        match R::UNIT {
            Some(unit) => unit,
            None => self.alphabet.unit,
        }
    }

    /// The symbol that starts at `at`, and its length.
    #[inline(always)]
    pub fn at(&self, at: usize) -> Option<(usize, usize)> {
        self.alphabet.read(self.unit(), self.haystack, at)
    }

    /// The same, in bytes that need not be valid even if the alphabet is for text.
    #[inline(always)]
    pub fn unchecked_at(&self, at: usize) -> Option<(usize, usize)> {
        self.alphabet.read(if matches!(self.unit(), Unit::Text) { Unit::Chars } else { self.unit() }, self.haystack, at)
    }

    /// The symbol that ends at `end`, and its length.
    #[inline(always)]
    pub(crate) fn before(&self, end: usize) -> Option<(usize, usize)> {
        self.alphabet.read_before(self.unit(), self.haystack, end)
    }

    /// The start of the character that `at` is in, if the haystack is text. A machine over bytes may stop inside one.
    #[inline]
    pub fn floor(&self, mut at: usize) -> usize {
        while self.alphabet.is_text && at > 0 && self.haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
            at -= 1;
        }
        at
    }
}
