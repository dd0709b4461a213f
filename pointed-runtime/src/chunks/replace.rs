//! Copies a reader to a writer, with the matches replaced.

use std::io::{self, BufWriter, Read, Write};

use super::job::Job;
use super::patterns::{Source, State};
use super::reader::{FindIn, Place, locate};
use crate::pattern::{Replace, Replacer};
use crate::text::{Haystack, Sink, Sliceable};

/// Takes text and bytes alike.
struct Output<'a>(BufWriter<Counting<'a>>);

/// A writer, and how many bytes it has taken.
struct Counting<'a>(&'a mut dyn Write, u64);

impl Write for Counting<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&count| self.1 += count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Output<'_> {
    #[cold]
    fn locate(&self, error: io::Error) -> io::Error {
        locate(error, Place::Output(self.0.get_ref().1))
    }
}

impl<H: Haystack + ?Sized> Sink<H> for Output<'_> {
    type Error = io::Error;

    #[inline]
    fn put(&mut self, piece: &H) -> io::Result<()> {
        self.0.write_all(piece.raw()).map_err(|error| self.locate(error))
    }
}

impl<P: Source, R: Read> FindIn<P, R> {
    /// What [`replace_in`](crate::Regex::replace_in) does, from where this search stands and within its
    /// [limit](Self::with_limit).
    ///
    /// ```
    /// use pointed_regex::pointed_regex;
    ///
    /// let mut output = Vec::new();
    /// pointed_regex!(r"\d+").find_in(&b"pin 1234"[..]).with_limit(4096).replace_all(&mut output, "#")?;
    /// assert_eq!(output, b"pin #");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `replace_in`.
    pub fn replace_all<Kind>(
        mut self,
        mut writer: impl Write,
        mut replacement: impl Replacer<P, Kind>,
    ) -> io::Result<()> {
        let mut out = Output(BufWriter::with_capacity(32 << 10, Counting(&mut writer, 0)));
        self.search.state.wants_groups = replacement.fixed().is_none();
        let outcome: io::Result<()> = self.copy(&mut out, &mut replacement);
        // To drop it would try a writer again that has failed.
        drop(out.0.into_parts());
        outcome
    }

    fn copy<Kind>(&mut self, out: &mut Output<'_>, replacement: &mut impl Replace<P, Kind>) -> io::Result<()> {
        loop {
            let mut written: usize = self.search.window.starts().start;
            let (certain, outcome): (usize, io::Result<()>) = loop {
                match self.next_span() {
                    Ok(Some(span)) => {
                        let text: &[u8] = self.search.window.text(&self.buffer);
                        out.put(text.part(written..span.0))?;
                        replace::<P, Kind>(&mut self.search.state, (text, span), replacement, out)?;
                        written = span.1;
                    }
                    outcome => break (self.search.window.certain(), outcome.map(drop)),
                }
            };
            out.put(self.buffer.part(written..certain))?;
            out.0.flush().map_err(|error| out.locate(error))?;
            outcome?;
            if !self.read()? {
                return Ok(());
            }
        }
    }
}

#[inline]
fn replace<P: Source, Kind>(
    state: &mut State<P>,
    (text, span): (&[u8], (usize, usize)),
    replacement: &mut impl Replace<P, Kind>,
    out: &mut Output<'_>,
) -> io::Result<()> {
    match replacement.fixed() {
        Some(fixed) => out.put(fixed),
        None => replacement.write(<P as Job>::item(state, text, span, 0).groups(), out),
    }
}
