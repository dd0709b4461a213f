//! A byte of flags, a pattern, `0xFF` and a haystack. The two lowest flags choose text, bytes or a byte string,
//! and the two highest are the options `possessive` and `boolean`.

use pointed_automata::{Options, Source};

pub struct Case<'a> {
    pub flags: u8,
    pub source: Source<'a>,
    pub options: Options,
    pub haystack: Vec<u8>,
}

pub fn read(data: &[u8]) -> Option<Case<'_>> {
    let (&flags, rest) = data.split_first()?;
    let mut parts = rest.splitn(2, |&byte| byte == 0xFF);
    let source = Source { text: str::from_utf8(parts.next()?).ok()?, unicode: flags & 3 != 0 };
    let (text, haystack) = (flags & 1 == 1, parts.next().unwrap_or_default());
    let haystack = if text { String::from_utf8_lossy(haystack).into_owned().into() } else { haystack.into() };
    let options = Options { text, possessive: flags & 64 != 0, boolean: flags & 128 != 0, ..Options::default() };
    Some(Case { flags, source, options, haystack })
}
