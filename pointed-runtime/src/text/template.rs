//! Fills in a template that is known only at run time.

use pointed_format::template::{Reference, pieces};

use super::captures::Captures;
use super::haystack::Haystack;
use super::sink::Sink;

/// Writes `template` with each reference replaced by its group, or by nothing if there is none.
pub(crate) fn expand<H: Haystack + ?Sized, S: Sink<H> + ?Sized>(
    captures: &Captures<'_, H>,
    template: &H,
    out: &mut S,
) -> Result<(), S::Error> {
    for (text, reference) in pieces(template.raw()) {
        out.put(template.part(text))?;
        let group = reference.and_then(|reference| match reference {
            Reference::Number(index) => captures.get(index),
            Reference::Name(name) => captures.name(name),
        });
        group.map_or(Ok(()), |group| out.put(group.part()))?;
    }
    Ok(())
}
