//! Recognises lines as their bytes arrive.

use pointed_regex::{Status, Stream, pointed_regex};

pointed_regex! {
    /// `AT`, `AT+NAME`, `AT+NAME=123` or `AT+NAME=1,2,3`.
    #[pointed(optimize = size)]
    struct Command = br"AT(?:\+[A-Z]+(?:=[0-9]{1,5}(?:,[0-9]{1,5})*)?)?";

    /// Any NMEA 0183 sentence.
    #[pointed(optimize = size)]
    struct Sentence = br"\$[A-Z]{5},[ -~&&[^$*]]*\*[0-9A-F]{2}";
}

/// The longest NMEA sentence, without its line ending.
const CAPACITY: usize = 80;

/// A line that has ended.
pub enum Line<'a> {
    Command(&'a [u8]),
    Sentence(&'a [u8]),
    /// It could have been one of the two, but did not fit.
    TooLong,
    Garbage,
}

/// The line so far. Its streams take one byte each, and it can sit in a `static`.
pub struct Receiver {
    command: Stream<Command>,
    sentence: Stream<Sentence>,
    buffer: [u8; CAPACITY],
    len: usize,
}

impl Receiver {
    pub const NEW: Self =
        Self { command: Command.stream(), sentence: Sentence.stream(), buffer: [0; CAPACITY], len: 0 };

    /// Takes a byte, and returns the line that it ends. Empty lines are passed over.
    pub fn push(&mut self, byte: u8) -> Option<Line<'_>> {
        if byte == b'\r' || byte == b'\n' {
            return self.finish();
        }
        // A `$` is only ever the start of a sentence, so it ends any noise before it.
        if byte == b'$' {
            self.restart();
        }
        self.command.push(byte);
        self.sentence.push(byte);
        if let Some(slot) = self.buffer.get_mut(self.len) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
        None
    }

    fn restart(&mut self) {
        self.command.reset();
        self.sentence.reset();
        self.len = 0;
    }

    fn finish(&mut self) -> Option<Line<'_>> {
        let (command, sentence, len) = (self.command.status(), self.sentence.status(), self.len);
        self.restart();
        Some(match (command, sentence, self.buffer.get(..len)) {
            (_, _, Some([])) => return None,
            (Status::Dead, Status::Dead, _) => Line::Garbage,
            (_, _, None) => Line::TooLong,
            (Status::Match, _, Some(line)) => Line::Command(line),
            (_, Status::Match, Some(line)) => Line::Sentence(line),
            _ => Line::Garbage,
        })
    }
}
