//! Picks the widest unit of an x86 processor: at run time with `std`, and from the target's
//! features without it.

use super::Kernel;
use super::avx2::Avx2;
use super::avx512::Avx512;
use super::sse2::Sse2;

#[cfg_attr(pointed_vector = "portable", allow(dead_code))]
pub(crate) const BASE: Sse2 = Sse2;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Sse2 = 1,
    Avx2,
    Avx512,
}

const CEILING: Level = if cfg!(pointed_vector = "sse2") {
    Level::Sse2
} else if cfg!(pointed_vector = "avx2") {
    Level::Avx2
} else {
    Level::Avx512
};

macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

#[inline]
pub(super) fn detect() -> Level {
    if CEILING == Level::Sse2 || !has!("avx2", "bmi1", "bmi2") {
        Level::Sse2
    // The processors that slow their clock for 512-bit vectors are those without VBMI.
    } else if CEILING == Level::Avx2 || !has!("avx512bw", "avx512vbmi") {
        Level::Avx2
    } else {
        Level::Avx512
    }
}

/// The result of `detect` as a number, or zero before the first call.
#[cfg(feature = "std")]
static DETECTED: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(0);

#[cfg(feature = "count-steps")]
std::thread_local!(static WIDEST: core::cell::Cell<u8> = const { core::cell::Cell::new(Level::Avx512 as u8) });

/// Keeps this thread to units of at most so many lanes, so that one test can try them all.
#[cfg(feature = "count-steps")]
pub fn keep_to(lanes: usize) {
    WIDEST.set(1 + u8::from(lanes >= 32) + u8::from(lanes >= 64));
}

#[inline(always)]
#[cfg_attr(pointed_vector = "portable", allow(dead_code))]
pub(crate) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    #[cfg(feature = "std")]
    let level = DETECTED.load(core::sync::atomic::Ordering::Relaxed);
    #[cfg(not(feature = "std"))]
    let level = detect() as u8;
    #[cfg(feature = "count-steps")]
    let level = level.min(WIDEST.get());
    if const { K::WIDEST } && level == Level::Avx512 as u8 {
        // SAFETY: `detect` found the features that this function enables.
        unsafe { Avx512::run(kernel, haystack, at) }
    } else if level >= Level::Avx2 as u8 {
        // SAFETY: `detect` found the features that this function enables.
        unsafe { Avx2::run(kernel, haystack, at) }
    } else {
        baseline(kernel, haystack, at)
    }
}

/// The first call of all comes here. It runs on the same unit as the later ones, so that it cannot differ from them.
#[inline(never)]
fn baseline<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    #[cfg(feature = "std")]
    if DETECTED.load(core::sync::atomic::Ordering::Relaxed) == 0 {
        remember();
        return dispatch(kernel, haystack, at);
    }
    kernel.run(Sse2, haystack, at)
}

#[cfg(feature = "std")]
#[cold]
fn remember() {
    DETECTED.store(detect() as u8, core::sync::atomic::Ordering::Relaxed);
}
