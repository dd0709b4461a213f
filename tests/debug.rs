//! What `Debug` prints.

use pointed_regex::pointed_regex;

#[test]
fn a_byte_match_is_shown_as_regex_shows_it() {
    let theirs = regex::bytes::Regex::new("(?s-u).*").unwrap();
    let every_byte: Vec<u8> = (0..=255).collect();
    let text = "é'\"\\ 東京 e\u{301} \u{85}\u{200B}🤔".as_bytes();
    for haystack in [&every_byte, text, b"\xE6\x9Dx\xF0\x9F\xA4", b"\xED\xA0\x80\xC0\x80", b""] {
        let ours = pointed_regex!(b"(?s).*").find(haystack).unwrap();
        assert_eq!(format!("{ours:?}"), format!("{:?}", theirs.find(haystack).unwrap()));
    }
}
