//! Replacement templates: `$1`, `$name`, `${name}` and `$$`, read as `regex` reads them.

use core::ops::Range;

/// The group that a template names.
#[derive(Clone, Copy, Debug)]
pub enum Reference<'t> {
    /// By its number.
    Number(usize),
    /// By its name.
    Name(&'t str),
}

/// Each range of `template` that stands for itself, and the reference after it, if any.
#[inline]
pub fn pieces(template: &[u8]) -> impl Iterator<Item = (Range<usize>, Option<Reference<'_>>)> {
    // No `${` after the last `}` is closed, and looking for each would take quadratic time.
    let closed: usize = template.iter().rposition(|&byte| byte == b'}').map_or(0, |last| last + 1);
    let mut next: Option<usize> = Some(0);
    core::iter::from_fn(move || {
        let start: usize = next.take()?;
        let mut at: usize = start;
        while let Some((&byte, after)) = template.get(at..).and_then(<[u8]>::split_first) {
            at += 1;
            if byte != b'$' {
                continue;
            } else if after.first() == Some(&b'$') {
                next = Some(at + 1);
                return Some((start..at, None));
            } else if let Some((name, len)) = name(after, at < closed) {
                next = Some(at + len);
                return Some((start..at - 1, Some(name.parse().map_or(Reference::Name(name), Reference::Number))));
            }
        }
        Some((start..at, None))
    })
}

/// The name or number that follows a `$`, and how many bytes it takes up.
#[inline]
fn name(after: &[u8], is_closed: bool) -> Option<(&str, usize)> {
    let (name, braces) = match after.strip_prefix(b"{") {
        Some(_) if !is_closed => return None,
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
