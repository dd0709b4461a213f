//! Replacement templates: `$1`, `$name`, `${name}` and `$$`, read as `regex` reads them.

use super::captures::Captures;
use super::haystack::Haystack;
use super::sink::Sink;

/// Writes `template` with each reference replaced by its group, or by nothing if there is none.
pub(crate) fn expand<H: Haystack + ?Sized, S: Sink<H> + ?Sized>(
    captures: &Captures<'_, H>,
    template: &H,
    out: &mut S,
) -> Result<(), S::Error> {
    let bytes = template.raw();
    // No `${` after the last `}` is closed, and looking for each would take quadratic time.
    let closed = bytes.iter().rposition(|&byte| byte == b'}').map_or(0, |last| last + 1);
    let (mut written, mut at) = (0, 0);
    while let Some((&byte, after)) = bytes.get(at..).and_then(<[u8]>::split_first) {
        at += 1;
        if byte != b'$' {
            continue;
        }
        if after.first() == Some(&b'$') {
            out.put(template.part(written..at))?;
            at += 1;
            written = at;
        } else if let Some((name, len)) = reference(after, at < closed) {
            out.put(template.part(written..at - 1))?;
            if let Some(group) = name.parse().map_or_else(|_| captures.name(name), |index| captures.get(index)) {
                out.put(group.part())?;
            }
            at += len;
            written = at;
        }
    }
    out.put(template.part(written..bytes.len()))
}

/// The name or number that follows a `$`, and how many bytes it takes up.
fn reference(after: &[u8], closed: bool) -> Option<(&str, usize)> {
    let (name, braces) = match after.strip_prefix(b"{") {
        Some(_) if !closed => return None,
        Some(inside) => (inside.split(|&byte| byte == b'}').next()?, 2),
        None => (
            after
                .split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_')
                .next()
                .filter(|name| !name.is_empty())?,
            0,
        ),
    };
    Some((core::str::from_utf8(name).ok()?, name.len() + braces))
}
