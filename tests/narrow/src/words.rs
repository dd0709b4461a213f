//! `\w` past U+FFFF. The low 16 bits of each character here are a character of the other sort.

use pointed_regex::Status;

use crate::{hidden, scans, span};

item! { struct Word = r"(\w)\w*"; }

const OTHERS: [&str; 3] = ["\u{1F914}", "\u{E0041}", "\u{100061}"];
const WORDS: [&str; 3] = ["\u{10000}", "\u{20020}", "\u{2F800}"];

const _: () = {
    let mut index = 0;
    while index < WORDS.len() {
        assert!(!Word::const_is_match(OTHERS[index]) && !Word::const_is_full_match(OTHERS[index]));
        assert!(Word::const_is_match(WORDS[index]) && Word::const_is_full_match(WORDS[index]));
        index += 1;
    }
};

pub fn run() {
    for other in OTHERS.map(hidden) {
        assert!(!Word.is_match(other) && !Word.is_full_match(other));
        assert!(Word.stream().feed(other.as_bytes()) == Status::Dead);
    }
    for word in WORDS.map(hidden) {
        assert!(Word.is_match(word) && Word.is_full_match(word));
        assert!(Word.stream().feed(word.as_bytes()) == Status::Match);
    }
    let text = hidden("\u{1F914}\u{20020}é\u{100061}");
    assert!(span(Word.find(text)) == Some(4..10));
    assert!(Word.captures(text).is_some_and(|groups| span(groups.get(1)) == Some(4..8)));
    assert!(scans(&Word, text, &[8, 10]));
    assert!(Word.check(&text[4..]).is_err_and(|mismatch| mismatch.offset() == 6));
}
