//! Cases whose answers go wrong if a code point, a bit or a count passes through a 16-bit `usize`.
//!
//! Each module is a program of its own, since their tables do not fit in one chip together.
#![no_std]

/// One item, with the options that the features ask for.
macro_rules! item {
    ($($item:tt)*) => {
        #[cfg(not(any(feature = "size", feature = "point-set")))]
        pointed_regex::pointed_regex! { $($item)* }
        #[cfg(feature = "size")]
        pointed_regex::pointed_regex! { #[pointed(optimize = size)] $($item)* }
        #[cfg(feature = "point-set")]
        pointed_regex::pointed_regex! { #[pointed(max_states = 0)] $($item)* }
    };
}

pub mod characters;
pub mod counts;
pub mod rule_counts;
pub mod rules;
pub mod values;
pub mod words;

use core::ops::Range;

use pointed_regex::{Match, Pattern, Regex};

/// The program that runs a module's cases, with `board.c`.
#[macro_export]
macro_rules! program {
    ($module:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn cases() {
            $crate::$module::run();
        }

        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
            unsafe extern "C" {
                safe fn panicked(line: u16) -> !;
            }
            panicked(info.location().map_or(0, |location| location.line() as u16))
        }
    };
}

/// A haystack that the compiler cannot see through, so that the chip does the work.
fn hidden(text: &str) -> &str {
    core::hint::black_box(text)
}

fn span(found: Option<Match<'_>>) -> Option<Range<usize>> {
    found.map(|found| found.range())
}

/// Whether a scanner that gets one byte at a time reports just these ends.
fn scans<P: Pattern>(regex: &Regex<P>, text: &str, ends: &[u64]) -> bool {
    let (mut scanner, mut ends, mut right) = (regex.scanner(), ends.iter(), true);
    let mut on_match = |end| right &= ends.next() == Some(&end);
    hidden(text).bytes().for_each(|byte| scanner.feed(&[byte], &mut on_match));
    scanner.finish(on_match);
    right && ends.next().is_none()
}
