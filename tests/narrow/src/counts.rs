//! A long count, whose points have numbers past 16 and past 32.

use pointed_regex::Status;

use crate::{hidden, scans, span};

item! { struct Gap = "a(.{0,40})b"; }

pub(crate) const FITS: &str = "a0123456789a12345678901234567890123456\u{1F914}89b";
/// Too long from its first `a`, but not from its second.
pub(crate) const LONG: &str = "a0123456789a123456789012345678901234567890b";
pub(crate) const TOO_LONG: &str = "a01234567890123456789012345678901234567890b";

const _: () = assert!(Gap::const_is_full_match(FITS) && !Gap::const_is_full_match(LONG));
const _: () = assert!(Gap::const_is_match(LONG) && !Gap::const_is_match(TOO_LONG));

pub fn run() {
    let [fits, long, too_long] = [FITS, LONG, TOO_LONG].map(hidden);
    assert!(Gap.is_full_match(fits) && !Gap.is_full_match(long));
    assert!(Gap.is_match(long) && !Gap.is_match(too_long));
    assert!(span(Gap.find(fits)) == Some(0..45));
    assert!(span(Gap.find(long)) == Some(11..43));
    // So many starts lead out of the part of a search's DFA that was built.
    assert!(span(Gap.find(hidden("aa-a--aaa-a-aa---a-aaaa-a--a-aa-a---aa-a-a--aab-b"))) == Some(6..47));
    assert!(Gap.captures(long).is_some_and(|groups| span(groups.get(1)) == Some(12..42)));
    assert!(Gap.stream().feed(fits.as_bytes()) == Status::Match);
    assert!(Gap.stream().feed(too_long.as_bytes()) == Status::Dead);
    assert!(scans(&Gap, long, &[43]) && scans(&Gap, too_long, &[]));
    assert!(Gap.check(too_long).is_err_and(|mismatch| mismatch.offset() == 41));
    if cfg!(not(any(feature = "size", feature = "point-set"))) {
        the_backtracker_takes_more_steps_than_a_usize_counts();
    }
}

fn the_backtracker_takes_more_steps_than_a_usize_counts() {
    let mut crowded = [b'a'; 2000];
    crowded[1999] = b'b';
    // No machine fits in one state, so the search falls to the backtracker.
    let found = pointed_regex::pointed_regex!(b"a.{0,100}b", max_states = 1).find(core::hint::black_box(&crowded));
    assert!(found.is_some_and(|found| found.range() == (1898..2000)));
}
