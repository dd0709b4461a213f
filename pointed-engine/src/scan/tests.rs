//! Each scan on every back end that this processor has, against byte-by-byte definitions.

use std::vec;

use pointed_format::filter::{COVER, HIGH_NIBBLES, LOW_NIBBLES, OFFSET, Probe};
use pointed_format::shortcuts::{BYTES, CLASSES, RUN, TEDDY};

use super::filter::Filter;
use super::ranges::{after_last, next_member, run_end, skip};
use super::scanner::{Exact, Mixed, Plain, Scripts, scan};
use super::seek::{Seek, SeekAny};
use crate::vector::tests::{noise, on_every_back_end};

const TEXTS: [&[u8]; 3] = [b"abcabcabcabcabcabcabcXy \xE9", b"abcxy      ", b"abc"];

/// For a range within one high nibble, which every unit tests exactly.
fn probe(offset: u8, first: u8, last: u8) -> Probe {
    let mut probe: Probe = [0; _];
    (first..=last).for_each(|byte| probe[LOW_NIBBLES + usize::from(byte % 16)] = 1);
    probe[HIGH_NIBBLES + usize::from(first / 16)] = 1;
    probe[COVER..OFFSET].copy_from_slice(&[first, last].repeat(4));
    probe[OFFSET] = offset;
    probe
}

/// Each kernel either finds `expected`, or stops before it.
fn check_scans(filter: &Filter, scripts: &Scripts, haystack: &[u8], at: usize, expected: Option<usize>) {
    let (usual, is_ascii) = (scripts.ascii.as_ref().unwrap_or(filter), scripts.ascii.is_some());
    let outputs = [
        on_every_back_end(|| Plain::<BYTES>(usual, is_ascii), haystack, at),
        on_every_back_end(|| Plain::<CLASSES>(usual, is_ascii), haystack, at),
        on_every_back_end(|| Plain::<TEDDY>(usual, is_ascii), haystack, at),
        on_every_back_end(|| Plain::<RUN>(usual, is_ascii), haystack, at),
        on_every_back_end(|| Mixed(filter, scripts), haystack, at),
        match filter {
            Filter::Bytes(probes @ [[_, 0, _], ..], 1) => on_every_back_end(|| Exact::<1>(probes), haystack, at),
            Filter::Bytes(probes @ [[_, 0, _], ..], 2) => on_every_back_end(|| Exact::<2>(probes), haystack, at),
            Filter::Bytes(probes @ [[_, 0, _], ..], 3) => on_every_back_end(|| Exact::<3>(probes), haystack, at),
            _ => vec![],
        },
    ];
    let position = |(base, bits): (usize, u64)| (bits != 0).then(|| base + bits.trailing_zeros() as usize);
    for output in outputs.concat() {
        let is_right = position(output) == expected || (output.1 == 0 && Some(output.0) <= expected);
        assert!(is_right, "{filter:?} on {haystack:?} from {at}: {output:?}");
    }
    assert_eq!(position(scan(filter, scripts, haystack, at)), expected);
}

fn seeks<const N: usize, const IGNORES: bool>(probes: [[u8; 3]; 4], haystack: &[u8]) {
    let passes = |at: &usize| {
        probes[..N].iter().all(|&[offset, ignored, value]| {
            haystack.get(at + usize::from(offset)).is_some_and(|byte| byte | ignored == value)
        })
    };
    let expected = (0..haystack.len()).find(passes);
    for found in on_every_back_end(|| Seek::<N, IGNORES>(&probes), haystack, 0) {
        assert_eq!(found, expected, "{probes:?} in {haystack:?}");
    }
}

type ByteAt<'a> = &'a dyn Fn(usize) -> u8;

fn scans_find_the_first_position(haystack: &[u8]) {
    let check = |filter: Filter, passes: &dyn Fn(ByteAt<'_>) -> bool| {
        for at in [0, haystack.len().min(1), haystack.len() / 2, haystack.len()] {
            let expected =
                (at..haystack.len()).find(|start| passes(&|offset| haystack.get(start + offset).copied().unwrap_or(0)));
            for scripts in [Scripts::NONE, Scripts { ascii: Some(filter), wide: None }] {
                check_scans(&filter, &scripts, haystack, at, expected);
            }
        }
    };
    let abc = |byte| matches!(byte, b'a'..=b'c');
    check(Filter::Bytes([[0, 0x20, b'x'], [15, 0, b'y'], [0, 0x20, b'x'], [15, 0, b'y']], 2), &|byte| {
        byte(0) | 0x20 == b'x' && byte(15) == b'y'
    });
    check(Filter::Bytes([[3, 0, b'X']; 4], 1), &|byte| byte(3) == b'X');
    check(Filter::Bytes([[15, 0, b'X'], [2, 0, b'y'], [15, 0, b'X'], [2, 0, b'y']], 2), &|byte| {
        byte(15) == b'X' && byte(2) == b'y'
    });
    check(Filter::Teddy([1, 2, 7, 15].map(|offset| probe(offset, b'a', b'c')).to_vec().leak()), &|byte| {
        [1, 2, 7, 15].map(byte).into_iter().all(abc)
    });
    check(Filter::Classes(vec![probe(0, b'a', b'c'), probe(3, b'X', b'X')].leak()), &|byte| {
        abc(byte(0)) && byte(3) == b'X'
    });
    for len in [4, 5, 8, 9, 12, 13, 15] {
        check(Filter::Run(&vec![probe(1, b'a', b'c')].leak()[0], len), &|byte| {
            (1..=usize::from(len)).map(byte).all(abc)
        });
    }
    seeks::<3, true>([[7, 0x20, b'y'], [0, 0x20, b'x'], [3, 0x03, b'c'], [0; 3]], haystack);
    seeks::<3, false>([[7, 0, b'c'], [0, 0, b'X'], [3, 0, 0xE9], [0; 3]], haystack);
    seeks::<2, false>([[2, 0, b'y'], [1, 0, b'X'], [0; 3], [0; 3]], haystack);
    seeks::<1, false>([[0, 0, b'X'], [0; 3], [0; 3], [0; 3]], haystack);
    // A probe that takes any byte stands for the end of a shorter literal.
    let anything = [&[1; 32][..], &[0, 0xFF].repeat(4), &[6]].concat().try_into().unwrap();
    let probes = &vec![[probe(2, b'y', b'y'), probe(0, b'a', b'c'), anything, probe(1, b'X', b'X')]].leak()[0];
    let expected = haystack.windows(3).position(|bytes| abc(bytes[0]) && bytes[1..] == *b"Xy");
    assert!(on_every_back_end(|| SeekAny(probes), haystack, 0).iter().all(|&found| found == expected), "{haystack:?}");
}

fn runs_stop_at_the_first_outsider(haystack: &[u8]) {
    let word = |byte: &&u8| byte.is_ascii_alphanumeric();
    for at in 0..=haystack.len() {
        let end = at + haystack[at..].iter().take_while(word).count();
        assert_eq!(run_end(b"09AZaz", haystack, at, haystack.len()), end);
        assert_eq!(run_end(b"-+", haystack, at, haystack.len()), haystack.len());
        assert_eq!(
            after_last(b"\x80/", haystack, at / 3, at),
            at - haystack[at / 3..at].iter().rev().take_while(word).count()
        );
        let limit = haystack.len().min(at + 40);
        assert_eq!(next_member(b"\0/\0/\0/\x80\xFF", haystack, at, limit), end.min(limit));
        assert_eq!(skip(b"\0/\0/\0/\x80\xFF", haystack, at, haystack.len()), end.saturating_sub(1).max(at));
    }
}

fn agrees(haystack: &[u8]) {
    scans_find_the_first_position(haystack);
    runs_stop_at_the_first_outsider(haystack);
}

#[cfg(unix)]
#[test]
fn nothing_outside_the_haystack_is_read() {
    crate::vector::tests::between_guards(&TEXTS, agrees);
}

#[test]
fn scans_and_runs_agree_with_their_definitions() {
    (0..300).for_each(|seed| agrees(&noise(seed, TEXTS[seed % 3], seed)));
}

/// After some blocks with no hit, a scan only skims. A near miss misleads that.
#[test]
fn a_long_scan_finds_a_lone_literal_wherever_it_stands() {
    let classes = Filter::Classes(vec![probe(0, b'a', b'c'), probe(2, b'X', b'X')].leak());
    let teddy = Filter::Teddy(vec![probe(0, b'a', b'c'), probe(1, 0xE9, 0xE9), probe(2, b'X', b'X')].leak());
    for (start, ignored) in (500..1_500).zip([0, 0x20].into_iter().cycle()) {
        let mut haystack = vec![b'.'; 1_503];
        haystack[start * 2 / 3..][..3].copy_from_slice(b"xy.");
        haystack[start..][..3].copy_from_slice(&[b'x' ^ ignored, b'y', b'z']);
        let bytes = Filter::Bytes([[0, ignored, b'x'], [1, 0, b'y'], [2, 0, b'z'], [0, ignored, b'x']], 3);
        check_scans(&bytes, &Scripts::NONE, &haystack, start % 7, Some(start));
        check_scans(&Filter::Bytes([[2, 0, b'z']; 4], 1), &Scripts::NONE, &haystack, start % 7, Some(start));
        haystack[start..][..3].copy_from_slice(b"a\xE9X");
        check_scans(&teddy, &Scripts::NONE, &haystack, 0, Some(start));
        check_scans(&classes, &Scripts::NONE, &haystack, 0, Some(start));
        check_scans(&classes, &Scripts { ascii: Some(bytes), wide: None }, &haystack, 0, Some(start));
    }
}
