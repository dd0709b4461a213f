//! Lays a filter over a haystack, a block at a time.

use pointed_format::filter::{ByteProbe, MAX_BYTE_PROBES, Probe};
use pointed_format::shortcuts::{BYTES, CLASSES, RUN, TEDDY};

use super::filter::{Filter, WINDOW, equal_bytes, in_class};
use super::skim::{has_high, skim, skim_for};
use crate::vector::{Kernel, Vector, dispatch, low_bits, padded};

/// How many blocks in a row get the whole test before a skim: at first, and at most. A skim that stops at once costs
/// about as much as two blocks.
const WARY_BLOCKS: (usize, usize) = (6, 96);

/// A skim that is misled within so many bytes has not paid, so the next one looks at other probes. The whole test of
/// classes is dearer, so there it pays sooner.
const WORTH: (usize, usize) = (1_024, 256);

/// Words come in clusters, so a skim that has gone far may then be misled so many times.
const CREDIT: usize = 8;

/// Over so many bytes, a skim does not save what it takes to start.
const NEAR: usize = 2_048;

/// After so many blocks of ASCII in a row, the text is taken to have gone back to that.
const SETTLED: usize = 4;

/// Sharper filters for blocks that hold only some scripts. A class with members of several lengths blurs every offset
/// after it, unless the text is known to use one length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scripts {
    /// For blocks of ASCII.
    pub(super) ascii: Option<Filter>,
    /// For blocks that have no byte of a probe for the pattern's ASCII bytes.
    pub(super) wide: Option<(&'static Probe, Filter)>,
}

impl Scripts {
    /// One filter serves every block.
    pub(crate) const NONE: Self = Self { ascii: None, wide: None };

    /// The filter for ASCII, and whether other text needs another.
    #[inline(always)]
    fn usual<'a>(&'a self, any: &'a Filter) -> (&'a Filter, bool) {
        (self.ascii.as_ref().unwrap_or(any), self.ascii.is_some() || self.wide.is_some())
    }
}

/// The first block from `at` in which some position passes: its offset and its bits, or the end and no bits. Near
/// `at`, a fourth byte probe is left out, so more may pass.
///
/// Each kernel either finds that or, with no bits, says how far it has ruled the haystack out.
#[inline(never)]
pub(super) fn scan(filter: &Filter, scripts: &Scripts, haystack: &[u8], mut at: usize) -> (usize, u64) {
    let (usual, is_ascii): (&Filter, bool) = scripts.usual(filter);
    if let (Filter::Bytes(probes, count), false, true) = (usual, is_ascii, haystack.len().saturating_sub(at) > WINDOW) {
        let found: (usize, u64) = match (probes, count) {
            ([[_, 0, _], ..], 1) => dispatch(Exact::<1>(probes), haystack, at),
            ([[_, 0, _], [_, 0, _], ..], 2) => dispatch(Exact::<2>(probes), haystack, at),
            ([[_, 0, _], [_, 0, _], [_, 0, _], _], _) => dispatch(Exact::<3>(probes), haystack, at),
            _ => (at, 0),
        };
        if found.1 != 0 {
            return found;
        }
        at = found.0;
    }
    scan_on(filter, scripts, haystack, at)
}

/// The same for any filter, to the end of the haystack.
#[inline(never)]
fn scan_on(filter: &Filter, scripts: &Scripts, haystack: &[u8], mut at: usize) -> (usize, u64) {
    let (usual, is_ascii): (&Filter, bool) = scripts.usual(filter);
    loop {
        let mut found = match usual {
            Filter::Bytes(..) => dispatch(Plain::<BYTES>(usual, is_ascii), haystack, at),
            Filter::Classes(_) => dispatch(Plain::<CLASSES>(usual, is_ascii), haystack, at),
            Filter::Teddy(_) => dispatch(Plain::<TEDDY>(usual, is_ascii), haystack, at),
            Filter::Run(..) => dispatch(Plain::<RUN>(usual, is_ascii), haystack, at),
        };
        if found.1 == 0 && found.0 < haystack.len() {
            found = dispatch(Mixed(filter, scripts), haystack, found.0);
        }
        if found.1 != 0 || found.0 >= haystack.len() {
            return found;
        }
        at = found.0;
    }
}

/// Evaluates `$body` for the window that starts where `$rest` does. Past the end of the haystack, it reads as zeros.
macro_rules! with_window {
    ($vector:ty, $haystack:ident, $rest:ident, |$window:ident| $body:expr) => {{
        let mut padding;
        match $rest.first_chunk::<WINDOW>() {
            None if <$vector>::MASKS_LOADS => {
                let $window: &[u8] = $rest;
                low_bits($rest.len()) & $body
            }
            whole => {
                let $window: &[u8] = if let Some(window) = whole {
                    window
                } else {
                    padding = [0; _];
                    pad($haystack, $rest.len(), &mut padding)
                };
                low_bits($rest.len()) & $body
            }
        }
    }};
}

/// Scans by a filter of one kind. With `true`, it stops at a block that is not ASCII.
pub(super) struct Plain<'a, const KIND: u8>(pub(super) &'a Filter, pub(super) bool);

impl<const KIND: u8> Kernel for Plain<'_, KIND> {
    type Output = (usize, u64);

    /// At the top of the loop, no position from `at` to the start of `rest` passes.
    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let Self(&filter, is_ascii) = self;
        // From here on the compiler knows the kind.
        if V::SELDOM || filter.kind() != KIND {
            return (at, 0);
        }
        let mut rest = haystack.get(at..).unwrap_or_default();
        // On a long way the first step is short, so that the later ones are aligned.
        let mut step =
            if rest.len() > 512 { 64 - (rest.as_ptr().addr() + usize::from(filter.lead())) % 64 } else { 64 };
        let (mut wary, mut misled, mut credit, mut turn) = (WARY_BLOCKS.0, 0, 0, 0u8);
        while !rest.is_empty() {
            count!(Filter, 64);
            let bits = with_window!(V, haystack, rest, |window| {
                if is_ascii && has_high(vector, window, 64) {
                    break;
                }
                filter.sift(vector, window)
            });
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = rest.get(step..).unwrap_or_default();
            (step, wary) = (64, wary.wrapping_sub(1));
            if wary == 0 {
                let before = rest.len();
                rest = skim(vector, &filter, is_ascii, rest, turn);
                let worth: usize = if KIND == CLASSES { WORTH.1 } else { WORTH.0 };
                (turn, misled, credit) = match (credit + before - rest.len()).checked_sub(worth) {
                    Some(left) => (turn, 0, left.min(CREDIT * worth)),
                    None => (turn.wrapping_add(1), misled + 1, 0),
                };
                wary = WARY_BLOCKS.1.min(2 + 2 * misled);
            }
        }
        (haystack.len() - rest.len(), 0)
    }
}

/// Scans by the first `N` probes, which ignore no bits. It is quick to start, so it goes first, as far as a near match may
/// be. One byte is its own skim, so that goes on nearly to the end.
pub(super) struct Exact<'a, const N: usize>(pub(super) &'a [ByteProbe; MAX_BYTE_PROBES]);

impl<const N: usize> Kernel for Exact<'_, N> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let (&[a, b, c, _], mut rest) = (self.0, haystack.get(at..).unwrap_or_default());
        let (probes, far) =
            ([[a[0], 0, a[2]], [b[0], 0, b[2]], [c[0], 0, c[2]], [0; 3]], rest.len().saturating_sub(NEAR));
        while let Some(window) = rest.first_chunk::<WINDOW>()
            && (N == 1 || rest.len() > far)
        {
            count!(Filter, 64);
            let bits: u64 = equal_bytes(vector, window, &probes, N);
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            // The step is such that the later loads are aligned.
            rest = &rest[64 - (rest.as_ptr().addr() + usize::from(a[0])) % 64..];
            if N == 1 {
                rest = skim_for(vector, (a[0], a[2]), false, rest);
            }
        }
        (haystack.len() - rest.len(), 0)
    }
}

/// Scans by the filter that fits each block, until the text has gone back to ASCII.
pub(super) struct Mixed<'a>(pub(super) &'a Filter, pub(super) &'a Scripts);

impl Kernel for Mixed<'_> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let (Self(any, scripts), mut rest, mut plain) = (self, haystack.get(at..).unwrap_or_default(), 0);
        while !rest.is_empty() && (V::SELDOM || plain < SETTLED) {
            count!(Filter, 64);
            let bits = with_window!(V, haystack, rest, |window| {
                plain = if has_high(vector, window, 64) { 0 } else { plain + 1 };
                let filter = match scripts {
                    Scripts { ascii: Some(ascii), .. } if plain > 0 => ascii,
                    Scripts { wide: Some((absent, wide)), .. }
                        if in_class(vector, window, absent, 0) | in_class(vector, window, absent, 15) == 0 =>
                    {
                        wide
                    }
                    _ => any,
                };
                filter.sift(vector, window)
            });
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = rest.get(64..).unwrap_or_default();
        }
        (haystack.len() - rest.len(), 0)
    }
}

/// The last `len` bytes of `haystack`, fewer than a window, and zeros. The copies overlap so that none depends on `len`.
#[inline(always)]
fn pad<'a>(haystack: &[u8], len: usize, padding: &'a mut [u8; 16 + WINDOW]) -> &'a [u8; WINDOW] {
    let at = haystack.len() - len;
    if let Some(last) = haystack.len().checked_sub(16) {
        let mut chunk = 0;
        while chunk < WINDOW / 16 {
            let from = last.min(at + 16 * chunk);
            let to = padding.get_mut((from + 16).wrapping_sub(at)..).and_then(<[u8]>::first_chunk_mut::<16>);
            if let (Some(to), Some(bytes)) = (to, haystack[from..].first_chunk()) {
                *to = *bytes;
            }
            chunk += 1;
        }
    } else {
        padding[16..32].copy_from_slice(&padded(&haystack[at..]).to_le_bytes());
    }
    padding.last_chunk().unwrap_or(&[0; _])
}
