//! Reads a line into typed values, and answers it.

use core::fmt::{Result, Write};
use core::num::ParseIntError;

use pointed_regex::pointed_regex;

use crate::line::Line;

pointed_regex! {
    #[pointed(optimize = size)]
    enum Command<'h> {
        Attention = b"AT",
        Off = literal!(b"AT+OFF"),
        Fixes = literal!(b"AT+FIXES"),
        Level = literal!(b"AT+LEVEL"),
        SetLevel(u32) = br"AT\+LEVEL=([0-9]+)",
        Colour = literal!(b"AT+RGB"),
        SetColour(u8, u8, u8) = br"AT\+RGB=([0-9]+),([0-9]+),([0-9]+)",
        // The first rule that matches wins, so this one gets what is left.
        Unknown(&'h str) = br"AT\+([A-Z]+)(?:=.*)?",
    }

    #[pointed(optimize = size)]
    struct Sentence<'h> { body: &'h [u8], kind: &'h str, #[pointed(with = hex)] sum: u8 } =
        br"\$(?<body>..(?<kind>...)[^*]*)\*(?<sum>..)";

    /// The body of a GGA sentence that has a position.
    #[pointed(optimize = size)]
    struct Fix<'h> { hour: u8, minute: u8, second: u8, latitude: &'h str, north: char, longitude: &'h str, east: char } =
        br"(?x) ..GGA , (?<hour>\d\d) (?<minute>\d\d) (?<second>\d\d) (?:\.\d+)?
            , (?<latitude>\d+\.\d+) , (?<north>[NS]) , (?<longitude>\d+\.\d+) , (?<east>[EW]) , .*";
}

fn hex(digits: &str) -> core::result::Result<u8, ParseIntError> {
    u8::from_str_radix(digits, 16)
}

#[derive(Default)]
pub struct Device {
    level: u32,
    colour: [u8; 3],
    fixes: u32,
    off: bool,
}

impl Device {
    pub fn is_off(&self) -> bool {
        self.off
    }

    pub fn greet(&self, out: &mut impl Write) -> Result {
        out.write_str("READY (AT+LEVEL=n, AT+LEVEL, AT+RGB=r,g,b, AT+RGB, AT+FIXES, AT+OFF, or an NMEA sentence)\r\n")
    }

    pub fn answer(&mut self, line: Line<'_>, out: &mut impl Write) -> Result {
        match line {
            Line::Command(line) => Command::parse(line).map(|command| self.command(command, out)),
            Line::Sentence(line) => Sentence::parse(line).map(|sentence| self.sentence(&sentence, out)),
            Line::TooLong => Ok(out.write_str("ERROR too long")),
            Line::Garbage => Ok(out.write_str("ERROR not understood")),
        }
        .unwrap_or_else(|error| write!(out, "ERROR bad value at offset {}", error.offset()))?;
        out.write_str("\r\n")
    }

    fn command(&mut self, command: Command<'_>, out: &mut impl Write) -> Result {
        match command {
            Command::Attention => {}
            Command::Off => self.off = true,
            Command::SetLevel(level) => self.level = level,
            Command::SetColour(red, green, blue) => self.colour = [red, green, blue],
            Command::Fixes => return write!(out, "+FIXES: {}", self.fixes),
            Command::Level => return write!(out, "+LEVEL: {}", self.level),
            Command::Colour => return write!(out, "+RGB: {},{},{}", self.colour[0], self.colour[1], self.colour[2]),
            Command::Unknown(name) => return write!(out, "ERROR unknown command {name}"),
        }
        out.write_str("OK")
    }

    fn sentence(&mut self, sentence: &Sentence<'_>, out: &mut impl Write) -> Result {
        if sentence.body.iter().fold(0, |sum, byte| sum ^ byte) != sentence.sum {
            return out.write_str("ERROR checksum");
        }
        let Ok(Fix { hour, minute, second, latitude, north, longitude, east }) = Fix::parse(sentence.body) else {
            return write!(out, "+NMEA: {}", sentence.kind);
        };
        self.fixes = self.fixes.saturating_add(1);
        write!(out, "+FIX: {hour:02}:{minute:02}:{second:02} {latitude}{north} {longitude}{east}")
    }
}
