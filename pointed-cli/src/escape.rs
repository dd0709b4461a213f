//! Keeps the user's text as text: on a terminal, in DOT and in JSON.

use std::borrow::Cow;

/// How a point is written. In a pattern this character is escaped, so that it is never taken for one.
pub const POINT: char = '•';

/// Characters on one line of a label. Graphviz refuses a very long line.
const LABEL_WIDTH: usize = 72;

/// False for what a terminal would act on, hide or merge with its neighbour.
pub fn is_visible(c: char) -> bool {
    matches!(c, ' '..='~') || c.escape_debug().len() == 1
}

/// A character as itself, or as an escape that both Rust and patterns understand.
pub fn character(c: char) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_debug().collect(),
        _ if is_visible(c) && c != POINT => c.into(),
        _ if c.is_ascii() => byte(c as u8),
        _ => c.escape_unicode().collect(),
    }
}

pub fn byte(byte: u8) -> String {
    format!("\\x{byte:02X}")
}

/// A piece of a pattern, on one line and with the same meaning.
pub fn pattern(text: &str) -> String {
    let mut out = String::new();
    let mut escaped = false;
    for c in text.chars() {
        if escaped && !is_visible(c) {
            out.pop();
        }
        out += &character(c);
        escaped = c == '\\' && !escaped;
    }
    out
}

/// The text of a symbol or an assertion.
pub fn leaf(text: &str) -> Cow<'_, str> {
    let is_long_escape = text.strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    match text.as_bytes() {
        [b' '..=b'~'] => text.into(),
        _ if is_long_escape => syntax(text),
        _ => pattern(text).into(),
    }
}

/// An operator, an escape or the like. Under `(?x)`, its span can take in spaces and comments.
pub fn syntax(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'#') {
        return text.into();
    }
    let code = text.lines().flat_map(|line| line.chars().take_while(|&c| c != '#'));
    pattern(&code.filter(|c| !c.is_whitespace()).collect::<String>()).into()
}

/// Lines that may quote the user.
pub fn message(text: &str) -> String {
    text.chars().map(|c| if c == '\n' || is_visible(c) { c.into() } else { character(c) }).collect()
}

/// Input between quotes, with Rust's escapes.
pub fn quoted(input: &[u8], quote: char) -> String {
    let mut out = String::from(quote);
    for chunk in input.utf8_chunks() {
        for c in chunk.valid().chars() {
            out.extend((c == quote || c == '\\').then_some('\\'));
            out += &character(c);
        }
        out.extend(chunk.invalid().iter().copied().map(byte));
    }
    out.push(quote);
    out
}

/// Text with an escape for each character beyond ASCII.
pub fn ascii(text: &str) -> String {
    text.chars().map(|c| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() }).collect()
}

/// A DOT string that Graphviz shows as these lines.
pub fn dot(text: &str) -> String {
    let mut out = String::from('"');
    let mut column = 0;
    for c in text.chars() {
        if c == '\n' || column == LABEL_WIDTH {
            out += "\\n";
            column = 0;
        }
        match c {
            '\n' => continue,
            '"' | '\\' => out.extend(['\\', c]),
            // Graphviz reads entities even in plain labels.
            '&' => out += "&amp;",
            _ => out.push(c),
        }
        column += 1;
    }
    out + "\""
}

/// A JSON string.
pub fn json(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            _ if is_visible(c) => out.push(c),
            _ => out.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}"))),
        }
    }
    out + "\""
}
