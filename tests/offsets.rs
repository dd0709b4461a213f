//! Offsets past 4 GiB, which `.ci/back-ends` also checks on a 32-bit target.

use pointed_regex::{TokensOf, pointed_regex};

const FAR: u64 = 1 << 32;

/// It is all one stretch, which the search passes over with vector code, so that this is quick without optimization.
fn stretch(mut feed: impl FnMut(&[u8]) -> Option<u64>) -> Vec<u64> {
    let chunk: Vec<u8> = format!("({})", ".".repeat((1 << 15) - 2)).repeat(1 << 5).into_bytes();
    (0..FAR >> 20).filter_map(|_| feed(&chunk)).collect()
}

#[test]
fn a_match_a_token_and_an_error_are_placed_past_4_gib() {
    let (mut finder, mut ranges) = (pointed_regex!(b"<[^>]*>").finder(vec![0; 1 << 16]), Vec::new());
    finder.feed(b" <", |_| unreachable!()).unwrap();
    assert_eq!(stretch(|chunk| finder.feed(chunk, |_| unreachable!()).err().map(|error| error.offset())), [1]);
    finder.feed(b"> <a>", |found| ranges.push(found.range())).unwrap();
    assert_eq!((ranges.pop(), finder.offset()), (Some(FAR + 4..FAR + 7), FAR + 7));

    // Without the second rule, the lexer would try each dot as a start, in case the tag never ends. The buffer
    // holds one byte of context and two whole asides.
    pointed_regex! { enum Tag { Any = b"<[^>]*>", Aside = br"\([^)]*\)" } }
    let (mut lexer, mut items) = (TokensOf::<Tag>::finder(vec![0; 1 + (1 << 16)]), Vec::new());
    lexer.feed(b"<", |_| unreachable!()).unwrap();
    assert_eq!(stretch(|chunk| lexer.feed(chunk, |_| unreachable!()).err().map(|error| error.offset())), [0]);
    lexer.feed(b">?<a>", |item| items.push(item.map(|token| token.1.range()).map_err(|error| error.range()))).unwrap();
    assert_eq!(items, [Err(FAR + 2..FAR + 3), Ok(FAR + 3..FAR + 6)]);
}
