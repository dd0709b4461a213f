//! One suite for every back end that this processor has, against byte-by-byte definitions.

use std::vec::Vec;

use super::{Kernel, Vector, portable};
use crate::fast::{ByBytes, ByRun, ByTables, ByteSet, IfAscii, Scan, Set, Sieve, skip};

fn on_every_back_end<K: Kernel>(kernel: impl Fn() -> K, haystack: &[u8], at: usize) -> Vec<K::Output> {
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_mut))]
    let mut outputs = std::vec![portable::dispatch(kernel(), haystack, at), kernel().run(super::BASE, haystack, at)];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use super::x86::{Level, detect};
        if detect() >= Level::Avx2 {
            // SAFETY: `detect` found the features that this function enables.
            outputs.push(unsafe { super::avx2::Avx2::run(kernel(), haystack, at) });
        }
        if detect() >= Level::Avx512 {
            // SAFETY: `detect` found the features that this function enables.
            outputs.push(unsafe { super::avx512::Avx512::run(kernel(), haystack, at) });
        }
    }
    outputs
}

fn noise(len: usize, alphabet: &[u8], seed: usize) -> Vec<u8> {
    let mut state = seed as u64 + 1;
    let mut next = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        alphabet[(state >> 33) as usize % alphabet.len()]
    };
    (0..len).map(|_| next()).collect()
}

type Word = Set<0x07ff_fffe_87ff_fffe_03ff_0000_0000_0000, 0>;
type NotWord = Set<{ !0x07ff_fffe_87ff_fffe_03ff_0000_0000_0000 }, { !0 }>;
type NotComma = Set<{ !(1 << b',') }, { !0 }>;
type Scattered = Set<0b1001, { 0xFF << 60 | 1 << 127 }>;

/// Checks each operation on the first vector of the haystack.
struct Operations;

impl Kernel for Operations {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self, v: V, haystack: &[u8], _: usize) {
        let bits = |test: &dyn Fn(u8) -> bool| {
            (0..V::LANES).fold(0, |bits, lane| bits | u64::from(test(haystack.get(lane).copied().unwrap_or(0))) << lane)
        };
        let bytes = v.load(haystack);
        assert_eq!(v.high(bytes), bits(&|byte| byte >= 128));
        assert_eq!(v.nonzero(v.and(bytes, v.splat(0x12))), bits(&|byte| byte & 0x12 != 0));
        assert_eq!(v.bits(v.equal(v.or(bytes, v.splat(0x20)), v.splat(b'a'))), bits(&|byte| byte | 0x20 == b'a'));
        for (first, last) in [(0, 0), (b'0', b'9'), (0x7F, 0x80), (0x90, 0xFF), (0xF0, 0x10), (0, 0xFF), (1, 0xC0)] {
            let hits = v.within(bytes, v.splat(first), v.splat(last));
            let inside =
                |byte| if first <= last { (first..=last).contains(&byte) } else { byte >= first || byte <= last };
            assert_eq!(v.bits(hits), bits(&inside), "{first}..={last}");
            let odd = v.equal(v.and(bytes, v.splat(1)), v.splat(1));
            assert_eq!(v.bits(v.both(hits, odd)), bits(&|byte| inside(byte) && byte % 2 == 1));
            assert_eq!(v.bits(v.either(hits, odd)), bits(&|byte| inside(byte) || byte % 2 == 1));
        }
        assert_eq!(Word::members(v, bytes), bits(&|byte| byte.is_ascii_alphanumeric() || byte == b'_'));
        assert_eq!(NotWord::members(v, bytes), bits(&|byte| !byte.is_ascii_alphanumeric() && byte != b'_'));
        assert_eq!(NotComma::members(v, bytes), bits(&|byte| byte != b','));
        assert_eq!(Scattered::members(v, bytes), bits(&|byte| matches!(byte, 0 | 3 | 188..=195 | 255)));
        let table = core::array::from_fn(|byte| (byte % 3) as u8);
        if let Some(found) = v.look_up(bytes, &table) {
            assert_eq!(v.nonzero(found), bits(&|byte| byte % 3 != 0));
        }
    }
}

#[test]
fn each_operation_agrees_with_its_definition_at_every_length() {
    let all: Vec<u8> = (0..=255).collect();
    for seed in 0..700 {
        on_every_back_end(|| Operations, &noise(seed % 70, &all, seed), 0);
    }
}

/// The tables for a range within one high nibble, which every unit tests exactly.
const fn tables(first: u8, last: u8) -> [u8; 296] {
    let mut tables = [0; 296];
    let mut byte = first as usize;
    while byte <= last as usize {
        let bit = 1 << (byte >> 4);
        (tables[byte], tables[256 + byte % 16], tables[272 + byte / 16]) = (1, bit, bit);
        byte += 1;
    }
    let mut range = 288;
    while range < 296 {
        (tables[range], tables[range + 1]) = (first, last);
        range += 2;
    }
    tables
}

static ABC: [u8; 296] = tables(b'a', b'c');
static X: [u8; 296] = tables(b'X', b'X');

fn scans_find_the_first_position(haystack: &[u8]) {
    fn check<S: Sieve>(sieve: &S, haystack: &[u8], passes: impl Fn(&dyn Fn(usize) -> u8) -> bool) {
        for at in [0, 1, haystack.len() / 2, haystack.len()] {
            let expected =
                (at..haystack.len()).find(|start| passes(&|offset| haystack.get(start + offset).copied().unwrap_or(0)));
            for (base, bits) in on_every_back_end(|| Scan(sieve), haystack, at) {
                assert_eq!(
                    (bits != 0).then(|| base + bits.trailing_zeros() as usize),
                    expected,
                    "{haystack:?} from {at}"
                );
            }
        }
    }
    let abc = |byte| matches!(byte, b'a'..=b'c');
    let pair = || ByBytes([(0, 0x20, b'x'), (15, 0, b'y')]);
    check(&pair(), haystack, |byte| byte(0) | 0x20 == b'x' && byte(15) == b'y');
    check(&IfAscii(pair(), pair()), haystack, |byte| byte(0) | 0x20 == b'x' && byte(15) == b'y');
    check(&ByTables::<false, 4>([(1, &ABC), (2, &ABC), (7, &ABC), (15, &ABC)]), haystack, |byte| {
        [1, 2, 7, 15].map(byte).into_iter().all(abc)
    });
    check(&ByTables::<true, 2>([(0, &ABC), (3, &X)]), haystack, |byte| abc(byte(0)) && byte(3) == b'X');
    for len in [4, 5, 8, 9, 12, 13, 15] {
        check(&ByRun(1, len, &ABC), haystack, |byte| (1..=usize::from(len)).map(byte).all(abc));
    }
}

fn runs_stop_at_the_first_outsider(haystack: &[u8]) {
    let word = |byte: &u8| byte.is_ascii_alphanumeric();
    for at in 0..=haystack.len() {
        let end = at + haystack[at..].iter().take_while(|byte| word(byte)).count();
        assert_eq!(Word::run_end(haystack, at, haystack.len()), end);
        assert_eq!(NotComma::run_end(haystack, at, haystack.len()), haystack.len());
        assert_eq!(
            Word::run_start(haystack, at / 3, at),
            at - haystack[at / 3..at].iter().rev().take_while(|byte| word(byte)).count()
        );
        assert_eq!(skip(b"\0/\0/\0/\x80\xFF", haystack, at), end.saturating_sub(1).max(at));
    }
}

const TEXTS: [&[u8]; 3] = [b"abcabcabcabcabcabcabcXy \xE9", b"abcxy      ", b"abc"];

/// Haystacks of every length up to a few blocks, at both ends of a page between unreadable ones.
#[cfg(unix)]
#[test]
fn nothing_outside_the_haystack_is_read() {
    const PAGE: usize = 1 << 16;
    // SAFETY: the mapping is new and private, only its middle is made usable, and it is never freed.
    let page = unsafe {
        let start = libc::mmap(
            core::ptr::null_mut(),
            3 * PAGE,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(start.add(PAGE), PAGE, libc::PROT_READ | libc::PROT_WRITE), 0);
        core::slice::from_raw_parts_mut(start.add(PAGE).cast::<u8>(), PAGE)
    };
    for len in 0..=260 {
        for (start, text) in [0, PAGE - len].into_iter().flat_map(|start| TEXTS.map(|text| (start, text))) {
            let haystack = &mut page[start..start + len];
            haystack.copy_from_slice(&noise(len, text, len + start));
            on_every_back_end(|| Operations, haystack, 0);
            scans_find_the_first_position(haystack);
            runs_stop_at_the_first_outsider(haystack);
        }
    }
}

#[test]
fn scans_and_runs_agree_with_their_definitions() {
    for seed in 0..300 {
        let haystack = noise(seed, TEXTS[seed % 3], seed);
        scans_find_the_first_position(&haystack);
        runs_stop_at_the_first_outsider(&haystack);
    }
}

/// After some blocks with no hit, a scan only glances at the rarest probes. A near miss misleads that.
#[test]
fn a_long_scan_finds_a_lone_literal_wherever_it_stands() {
    for (start, ignored) in (500..1_500).zip([0, 0x20].into_iter().cycle()) {
        let mut haystack = std::vec![b'.'; 1_503];
        haystack[start * 2 / 3..][..3].copy_from_slice(b"xy.");
        haystack[start..][..3].copy_from_slice(&[b'x' ^ ignored, b'y', b'z']);
        let sieve = ByBytes([(0, ignored, b'x'), (1, 0, b'y'), (2, 0, b'z')]);
        for (base, bits) in on_every_back_end(|| Scan(&sieve), &haystack, start % 7) {
            assert_eq!((base + bits.trailing_zeros() as usize, bits.count_ones()), (start, 1));
        }
        haystack[start..][..3].copy_from_slice(b"a\xE9X");
        let tables = ByTables::<true, 2>([(0, &ABC), (2, &X)]);
        let wide = IfAscii(sieve, ByBytes([(0, 0, b'a'), (2, 0, b'X')]));
        let found =
            [on_every_back_end(|| Scan(&tables), &haystack, 0), on_every_back_end(|| Scan(&wide), &haystack, 0)];
        assert!(found.concat().iter().all(|(base, bits)| base + bits.trailing_zeros() as usize == start));
    }
}
