//! One suite for every back end that this processor has, against byte-by-byte definitions.

use std::array::from_fn;
use std::vec::Vec;

use super::{Kernel, Vector, portable};

/// Has the traits of AVX-512, so that the code for so many lanes runs on a processor without it.
#[derive(Clone, Copy)]
struct SixtyFour;

impl Vector for SixtyFour {
    const LANES: usize = 64;
    const SHUFFLES: bool = true;
    const MASKS_LOADS: bool = true;
    type Bytes = [u8; 64];
    type Hits = u64;

    fn load(self, bytes: &[u8]) -> [u8; 64] {
        let (mut lanes, len) = ([0; 64], bytes.len().min(64));
        lanes[..len].copy_from_slice(&bytes[..len]);
        lanes
    }

    fn splat(self, byte: u8) -> [u8; 64] {
        [byte; 64]
    }

    fn or(self, a: [u8; 64], b: [u8; 64]) -> [u8; 64] {
        from_fn(|lane| a[lane] | b[lane])
    }

    fn and(self, a: [u8; 64], b: [u8; 64]) -> [u8; 64] {
        from_fn(|lane| a[lane] & b[lane])
    }

    fn equal(self, a: [u8; 64], b: [u8; 64]) -> u64 {
        self.within(a, b, b)
    }

    fn within(self, bytes: [u8; 64], first: [u8; 64], last: [u8; 64]) -> u64 {
        let holds = |lane: usize| bytes[lane].wrapping_sub(first[lane]) <= last[lane].wrapping_sub(first[lane]);
        (0..64).fold(0, |bits, lane| bits | u64::from(holds(lane)) << lane)
    }

    fn either(self, a: u64, b: u64) -> u64 {
        a | b
    }

    fn both(self, a: u64, b: u64) -> u64 {
        a & b
    }

    fn bits(self, hits: u64) -> u64 {
        hits
    }

    fn nibbles(self, bytes: [u8; 64], low: &[u8; 16], high: &[u8; 16]) -> Option<[u8; 64]> {
        Some(bytes.map(|byte| low[usize::from(byte % 16)] & high[usize::from(byte / 16)]))
    }
}

pub(crate) fn on_every_back_end<K: Kernel>(kernel: impl Fn() -> K, haystack: &[u8], at: usize) -> Vec<K::Output> {
    let mut outputs = std::vec![portable::dispatch(kernel(), haystack, at), kernel().run(super::BASE, haystack, at)];
    // Only x86 has such a unit, and under an emulator this one takes a minute.
    outputs.extend(cfg!(target_arch = "x86_64").then(|| kernel().run(SixtyFour, haystack, at)));
    #[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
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

pub(crate) fn noise(len: usize, alphabet: &[u8], seed: usize) -> Vec<u8> {
    let mut state = seed as u64 + 1;
    let mut next = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        alphabet[(state >> 33) as usize % alphabet.len()]
    };
    (0..len).map(|_| next()).collect()
}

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
        let (low, high) =
            (core::array::from_fn(|nibble| nibble as u8), core::array::from_fn(|nibble| 1 << (nibble % 4)));
        if let Some(found) = v.nibbles(bytes, &low, &high) {
            assert_eq!(v.nonzero(found), bits(&|byte| (byte % 16) >> (byte / 16 % 4) & 1 == 1));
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

/// Haystacks of every length up to a few blocks, at both ends of a page between unreadable ones.
#[cfg(unix)]
pub(crate) fn between_guards(texts: &[&[u8]], check: fn(&[u8])) {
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
        for (start, text) in [0, PAGE - len].into_iter().flat_map(|start| texts.iter().map(move |text| (start, text))) {
            let haystack = &mut page[start..start + len];
            haystack.copy_from_slice(&noise(len, text, len + start));
            check(haystack);
        }
    }
}

#[cfg(unix)]
#[test]
fn no_operation_reads_outside_the_haystack() {
    between_guards(&[b"aXy \xE9"], |haystack| _ = on_every_back_end(|| Operations, haystack, 0));
}
