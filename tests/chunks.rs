//! Finders and readers give the matches of the whole input, and say where they cannot.

use std::io::{self, ErrorKind, Read, Write};
use std::ops::Range;

use pointed_regex::{AnyRegex, Captures, FeedError, MatchesOf, NoExpand, RulesOf, TokensOf, bytes, pointed_regex};

type Groups = Vec<Option<Range<u64>>>;

fn groups<H: pointed_regex::Haystack + ?Sized>(captures: &Captures<'_, H>, base: u64) -> Groups {
    captures.iter().map(|group| group.map(|group| base + group.start() as u64..base + group.end() as u64)).collect()
}

const TEXT: &str = "key=12 naïve=3\r\n\r\nΣίσυφος 語=💩 \"a, b\",c BEGIN x1 foo(bar) end\nfoo 7 x22\n";

const CHUNKS: [usize; 7] = [1, 2, 3, 5, 64, 1_000, usize::MAX];

fn compare(any: AnyRegex, text: &str, mut fed: impl FnMut(std::slice::Chunks<'_, u8>) -> Vec<Groups>) {
    let expected = Vec::from_iter(any.captures_iter(text).map(|captures| groups(&captures, 0)));
    assert!(!expected.is_empty(), "{any}");
    for len in CHUNKS {
        assert_eq!(fed(text.as_bytes().chunks(len)), expected, "{any} in chunks of {len}");
        let (mut matches, mut all) = (any.find_in(Trickle::new(text.as_bytes(), len)), Vec::new());
        while let Some(found) = matches.next().unwrap() {
            assert_eq!(found.range().end - found.range().start, found[0].len() as u64);
            all.push(groups(&found, found.range().start));
        }
        assert_eq!(all, expected, "{any} in reads of {len}");
        let mut output = Vec::new();
        any.replace_in(Trickle::new(text.as_bytes(), len), &mut output, "<$1|$0>").unwrap();
        assert_eq!(String::from_utf8(output).unwrap(), any.replace_all(text, "<$1|$0>"), "{any} in reads of {len}");
    }
}

/// Gives so many bytes at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], usize, bool);

impl<'a> Trickle<'a> {
    fn new(bytes: &'a [u8], len: usize) -> Self {
        Self(bytes, len, false)
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.2 = !self.2;
        let len = buffer.len().min(self.1);
        if self.2 { Err(ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..len]) }
    }
}

macro_rules! same_matches {
    ($name:ident, $options:tt: $($pattern:literal)*) => {
        #[test]
        fn $name() {
            let text = TEXT.repeat(30);
            $({
                pointed_regex! { #[pointed $options] struct Re = $pattern; }
                let mut finder = Re.finder([0; 128]);
                compare(AnyRegex::new(Re), &text, |chunks| {
                    let mut all = Vec::new();
                    for chunk in chunks.flat_map(|chunk| [chunk, &[]]) {
                        finder.feed(chunk, |found| all.push(groups(&found, found.range().start))).unwrap();
                    }
                    finder.finish(|found| all.push(groups(&found, found.range().start))).unwrap();
                    all
                });
            })*
        }
    };
}

macro_rules! under_each_option {
    ($($name:ident $options:tt)*) => {$(
        same_matches! { $name, $options:
            r"(\w+)=(\d+)?" r"\b" "x?" r"(?mR)^(.*)$" r"^\w+" r"(\d+)\n$" r#""([^"]*)""# r"(?<=foo\()(\w+)(?=\))"
            r"(?<=BEGIN(?s:.*))x(\d)" r"(\w)(?=.*=)" r"(o\b)|(o)"
        }
    )*};
}

under_each_option! {
    chunks_give_the_matches_of_the_whole(optimize = speed)
    chunks_give_the_matches_of_the_whole_for_size(optimize = size)
}

/// The bytes that had come when each match was given.
macro_rules! times {
    ($finder:expr, $input:expr) => {{
        let (mut finder, mut times) = ($finder, Vec::<usize>::new());
        for (index, byte) in AsRef::<[u8]>::as_ref($input).iter().enumerate() {
            finder.feed([*byte], |_| times.push(index + 1)).unwrap();
        }
        times
    }};
}

macro_rules! prompt {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            pointed_regex! {
                #[pointed($($option)*)] struct Word = "ab+c";
                #[pointed($($option)*)] struct Digits = r"\d+";
                #[pointed($($option)*)] struct Lazy = "<.*?>";
                #[pointed($($option)*)] struct Wide = r"é\w";
                #[pointed($($option)*)] struct Ahead = "a(?=bc)";
                #[pointed($($option)*)] struct Joined = r"(?s).*?\n(?<!\\\n)";
                #[pointed($($option)*)] struct Either = r"(?=.*z)(a)b|c";
                #[pointed($($option)*)] struct Frame = b"\xC3.\xF0";
                #[pointed($($option)*)] enum Line { Go = "go\n", Gone = r"gone \w+\n" }
            }
            assert_eq!(times!(Word.finder([0; 8]), "abbc abc"), [4, 8]);
            assert_eq!(times!(AnyRegex::new(Word).finder([0; 8]), "abbc abc"), [4, 8]);
            assert_eq!(times!(Digits.finder([0; 8]), "12 3"), [3]);
            assert_eq!(times!(Lazy.finder([0; 8]), "<a><>"), [3, 5]);
            assert_eq!(times!(Wide.finder([0; 8]), "éé"), [4]);
            assert_eq!(times!(Ahead.finder([0; 8]), "ababc"), [5]);
            assert_eq!(times!(Joined.finder([0; 8]), "a\\\nb\nc\n"), [5, 7]);
            assert_eq!(times!(Either.finder([0; 8]), "c c c c c ab z"), [1, 3, 5, 7, 9, 14]);
            assert_eq!(times!(Frame.finder([0; 8]), b"\xC3\xC3\xF0"), [3]);
            assert_eq!(times!(TokensOf::<Line>::finder([0; 16]), "go\ngone é\n"), [3, 11]);
            assert_eq!(times!(MatchesOf::<Line>::finder([0; 16]), " go\n"), [4]);
        }
    };
}

prompt!(a_match_is_given_as_soon_as_it_is_certain, optimize = speed);
prompt!(a_match_is_given_as_soon_as_it_is_certain_for_size, optimize = size);
prompt!(a_match_is_given_as_soon_as_it_is_certain_on_points, max_states = 0);

#[test]
fn the_buffer_holds_only_what_is_undecided_and_needs_no_heap() {
    let (text, mut ranges) = ("a".repeat(10_000) + "b", Vec::with_capacity(4));
    let heap = allocation_counter::measure(|| {
        pointed_regex!("aab").finder([0; 4]).feed(&text, |found| ranges.push(found.range())).unwrap();
        let mut buffer = [0; 8];
        let mut finder = pointed_regex!("(?<=^(?:aa)*)b").finder(&mut buffer[..]);
        finder.feed(&text, |found| ranges.push(found.range())).unwrap();
    });
    assert_eq!((heap.count_total, ranges), (0, vec![9_998..10_001, 10_000..10_001]));
}

#[test]
fn a_stretch_that_outgrows_the_buffer_is_one_error_and_no_cut_match() {
    let text = format!("a=1 {}=2 b=3", "k".repeat(100));
    for len in CHUNKS {
        let (mut finder, mut all) = (pointed_regex!(r"\w+=\d+").finder(vec![0; 16]), Vec::new());
        let errors =
            text.as_bytes().chunks(len).filter_map(|chunk| finder.feed(chunk, |found| all.push(found.range())).err());
        let errors = Vec::from_iter(errors.map(|error| (error.to_string(), error.offset(), error.buffer_size())));
        finder.finish(|found| all.push(found.range())).unwrap();
        assert_eq!(errors, [("a possible match at offset 4 outgrows the buffer of 16 bytes".into(), 4, Some(16))]);
        assert_eq!(all, [0..3, 107..110]);
    }
}

macro_rules! after_a_loss {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            pointed_regex! {
                #[pointed($($option)*)] struct Either = "<[a-z]*>|[a-z0-9]+";
                #[pointed($($option)*)] struct Before = "[a-z]+(?=[^;]*z)";
                #[pointed($($option)*)] enum Token { Tag = "<[a-z]*>", Word = "[a-z0-9]+", #[pointed(skip)] Space = " " }
            }
            let (text, mut all) = (format!("<{}123 ok ", "a".repeat(100)), Vec::new());
            let mut finder = Either.finder([0; 16]);
            finder.feed(&text[..50], |found| all.push(found.range())).unwrap_err();
            assert!(finder.is_skipping());
            finder.feed(&text[50..], |found| all.push(found.range())).unwrap();
            assert!(!finder.is_skipping());
            TokensOf::<Token>::finder([0; 16]).feed(&text, |item| all.push(item.unwrap().1.range())).unwrap_err();
            let text = format!("a {} azaa ok z;", "-".repeat(99));
            Before.finder([0; 16]).feed(&text, |found| all.push(found.range())).unwrap_err();
            assert_eq!(all, [105..107, 105..107, 107..109]);
        }
    };
}

after_a_loss!(the_end_of_a_lost_match_is_no_match, optimize = speed);
after_a_loss!(the_end_of_a_lost_match_is_no_match_for_size, optimize = size);
after_a_loss!(the_end_of_a_lost_match_is_no_match_on_points, max_states = 0);

#[test]
fn a_rule_has_matched_before_its_match_ends() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        enum Level { Error = "err.*", Mark = "x" }
    }
    let (mut finder, mut rules) = (RulesOf::<Level>::finder([0; 16]), Vec::new());
    "err x and then a long line".bytes().for_each(|byte| finder.feed([byte], |rule| rules.push(rule)).unwrap());
    assert_eq!(rules, [Level::Error, Level::Mark]);
}

#[test]
fn a_buffer_too_small_for_anything_gives_errors() {
    for size in 0..4 {
        let mut finder = pointed_regex!("💩").finder(vec![0; size]);
        assert_eq!(finder.feed("💩💩", |_| unreachable!()).unwrap_err().buffer_size(), Some(size));
        assert_eq!(finder.feed("💩", |_| unreachable!()).unwrap_err().buffer_size(), Some(size));
        assert_eq!((finder.offset(), finder.finish(|_| unreachable!())), (12, Ok(())));
    }
    let mut matches = pointed_regex!("(?<![a-z]{10})X").find_in(&b"aaaaaaaaaaaaaaX  "[..]).with_limit(8);
    assert!(matches.next().is_err() && matches.next().unwrap().is_none());
}

#[test]
fn invalid_text_is_an_error_at_its_offset_and_the_search_goes_on() {
    let (regex, input) = (pointed_regex!(r"^\w+|\d+"), b"ab 1 2\xFF\xFEx 3 \xE2\x82");
    let (mut finder, mut all) = (regex.finder([0; 32]), Vec::new());
    let error = finder.feed(input, |found| all.push(found.range())).unwrap_err();
    assert_eq!(error.to_string(), "invalid UTF-8 at offset 6 (the first of 2 faults)");
    assert_eq!(finder.finish(|_| unreachable!()).unwrap_err().offset(), 12);
    assert_eq!(all, [0..2, 3..4, 10..11]);

    let mut matches = regex.find_in(&input[..]);
    let offset = |error: io::Error| (error.kind(), error.downcast::<FeedError>().unwrap().offset());
    let items =
        std::iter::from_fn(|| matches.next().map(|found| found.map(|found| found.range())).map_err(offset).transpose());
    let invalid = |offset| Err((ErrorKind::InvalidData, offset));
    assert_eq!(Vec::from_iter(items), [Ok(0..2), Ok(3..4), invalid(6), invalid(7), Ok(10..11), invalid(12)]);

    let mut output = Vec::new();
    assert_eq!(offset(regex.replace_in(&input[..], &mut output, "#").unwrap_err()), (ErrorKind::InvalidData, 6));
    assert_eq!(output, b"# # ");
}

#[test]
fn invalid_text_is_found_at_any_offset_of_a_long_chunk() {
    for at in (0..600).chain([1_023, 1_024]) {
        let input = ["a".repeat(at / 2).as_bytes(), "💩".repeat(at / 8).as_bytes(), b"\xF0\x9F", &[b'a'; 300]].concat();
        let error = pointed_regex!("x").finder([0; 2_048]).feed(&input, |_| ()).unwrap_err();
        assert_eq!((error.offset(), error.count()), ((input.len() - 302) as u64, 1));
    }
}

#[test]
fn bytes_pass_through_whatever_they_are() {
    let (input, mut output) = (b"\xFF\xC3 \xC3\xA9t\xC3\xA9 \xE2\x82", Vec::new());
    let regex = bytes::AnyRegex::new(pointed_regex!(br"(?u)\b\w+"));
    regex
        .replace_in(Trickle::new(input, 1), &mut output, |found: &bytes::Captures<'_>| found[0].len().to_string())
        .unwrap();
    assert_eq!(output, b"\xFF\xC3 5 \xE2\x82");
}

/// Fails once at this offset.
struct Failing<T>(T, usize);

impl<T> Failing<T> {
    fn pass(&mut self, len: usize) -> io::Result<usize> {
        let len = len.min(self.1);
        self.1 = if len == 0 { usize::MAX } else { self.1 - len };
        if len == 0 { Err(io::Error::new(ErrorKind::TimedOut, "too slow")) } else { Ok(len) }
    }
}

impl Read for Failing<&[u8]> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.pass(buffer.len())?;
        self.0.read(&mut buffer[..len])
    }
}

impl Write for Failing<Vec<u8>> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.pass(bytes.len())?;
        self.0.write(&bytes[..len])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_failing_reader_says_where_and_the_search_goes_on() {
    let mut matches = pointed_regex!(r"\d+").find_in(Failing(&b"1 234 5"[..], 3));
    assert_eq!(matches.next().unwrap().unwrap().range(), 0..1);
    let error = matches.next().unwrap_err();
    assert_eq!(
        (error.kind(), &*error.to_string()),
        (ErrorKind::TimedOut, "reading failed at offset 3 of the input: too slow")
    );
    assert_eq!(&matches.next().unwrap().unwrap()[0], "234");
}

#[test]
fn what_was_written_before_an_error_is_a_prefix() {
    let (regex, input) = (pointed_regex!(r"\d+"), "1 234 5 ".repeat(3));
    let whole = regex.replace_all(&input, "$$");
    for at in 1..whole.len() {
        let (mut output, mut failing) = (Vec::new(), Failing(Vec::new(), at));
        regex.replace_in(Failing(input.as_bytes(), at), &mut output, NoExpand("$")).unwrap_err();
        assert!(whole.as_bytes().starts_with(&output) && output.len() >= at / 2);
        let error = regex.replace_in(Trickle::new(input.as_bytes(), 4), &mut failing, "$$").unwrap_err();
        let message = format!("writing failed at offset {at} of the output: too slow");
        assert_eq!((error.kind(), error.to_string()), (ErrorKind::TimedOut, message));
        assert_eq!(failing.0, whole.as_bytes()[..at]);
    }
}

#[test]
fn an_error_of_a_finder_passes_through_an_io_result() {
    let feed = |chunk: &[u8]| -> io::Result<()> { Ok(pointed_regex!("a+").finder([0; 4]).feed(chunk, |_| ())?) };
    assert_eq!(feed(b"aaaaa").unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert_eq!(feed(b"\xFF").unwrap_err().kind(), ErrorKind::InvalidData);
}

#[test]
fn a_reader_grows_its_buffer_up_to_its_limit() {
    let (regex, input) = (pointed_regex!("<[^>]*>"), format!(" <{}> <b>", "a".repeat(300_000)));
    assert_eq!(regex.find_in(input.as_bytes()).next().unwrap().unwrap().range(), 1..300_003);
    let mut matches = regex.find_in(input.as_bytes()).with_limit(100_000);
    let error = matches.next().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    assert_eq!(error.to_string(), "a possible match at offset 1 outgrows the buffer of 100000 bytes");
    assert_eq!(&matches.next().unwrap().unwrap()[0], "<b>");
}

#[test]
fn a_reader_needs_little_memory_with_no_line_ends() {
    let heap = allocation_counter::measure(|| {
        let mut matches = pointed_regex!("x[0-9]+").find_in(io::repeat(b'x').take(4 << 20).chain(&b"1"[..]));
        assert_eq!(matches.next().unwrap().unwrap().range(), (4 << 20) - 1..(4 << 20) + 1);
    });
    assert!(heap.bytes_max < 100_000, "{heap:?}");
}

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Token<'h> {
        Pair { key: &'h str, value: u8 } = r"\b(?<key>\w+)=(?<value>\d+)",
        Call(&'h str) = r"(?<=\()(\w+)(?=\))",
        Text(&'h str) = r#""([^"]*)""#,
        Word = r"\w+",
        #[pointed(skip)]
        Space = r"\s+",
    }

    #[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
    enum Sign { First = "^key", Line = "(?m)^foo", Last = r"x22\n$", Never = "^foo|=$", Number = r"\b\d+", Empty = r"(?mR)^$" }
}

#[test]
fn a_lexer_gives_the_tokens_and_values_of_the_whole() {
    let text = format!("{TEXT}big=256 \"open").repeat(21);
    let wide = |range: Range<usize>| range.start as u64..range.end as u64;
    let expected = Vec::from_iter(Token::lex(&text).map(|item| match item {
        Ok((token, found)) => (format!("{token:?} {}", found.as_str()), wide(found.range())),
        Err(error) => (format!("{error} {}", error.reached()), wide(error.range())),
    }));
    let describe = |item: Result<(Token<'_>, pointed_regex::Piece<'_>), pointed_regex::LexError<u64>>| match item {
        Ok((token, piece)) => (format!("{token:?} {}", piece.as_str()), piece.range()),
        Err(error) => (format!("{error} {}", error.reached()), error.range()),
    };
    for len in CHUNKS {
        let (mut lexer, mut all) = (TokensOf::<Token>::finder([0; 200]), Vec::new());
        text.as_bytes().chunks(len).for_each(|chunk| lexer.feed(chunk, |item| all.push(describe(item))).unwrap());
        lexer.finish(|item| all.push(describe(item))).unwrap();
        assert_eq!(all, expected);
        let mut tokens = TokensOf::<Token>::find_in(Trickle::new(text.as_bytes(), len));
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| tokens.next().unwrap().map(describe))), expected);
    }
}

#[test]
fn a_set_says_which_rules_match_and_where() {
    let text = TEXT.repeat(30);
    let expected =
        Vec::from_iter(Sign::find_iter(&text).map(|(rule, found)| (rule, found.start() as u64, found.as_str().into())));
    for len in CHUNKS {
        let mut matches = MatchesOf::<Sign>::find_in(Trickle::new(text.as_bytes(), len));
        let all = std::iter::from_fn(|| {
            matches.next().unwrap().map(|(rule, piece)| (rule, piece.range().start, piece.as_str().to_owned()))
        });
        assert_eq!(Vec::from_iter(all), expected);

        let (mut finder, mut rules) = (RulesOf::<Sign>::finder([0; 32]), Vec::new());
        for _ in 0..2 {
            text.as_bytes().chunks(len).for_each(|chunk| finder.feed(chunk, |rule| rules.push(rule)).unwrap());
            finder.finish(|rule| rules.push(rule)).unwrap();
            rules.sort();
            assert_eq!(std::mem::take(&mut rules), Vec::from_iter(Sign::matches(&text)));
        }
    }
}

#[test]
fn a_finder_can_go_to_another_thread() {
    fn is_send_and_sync(_: impl Send + Sync + Clone + std::fmt::Debug) {}
    is_send_and_sync(pointed_regex!("a(?=.*b)").finder([0; 8]));
    is_send_and_sync(AnyRegex::new(pointed_regex!("a")).finder(vec![0; 8]));
    is_send_and_sync(TokensOf::<Token>::finder([0; 8]));
}
