//! The lines of the protocol as typed values, and the answer to each.

use core::fmt::{Result, Write};
use core::num::ParseIntError;

use pointed_regex::{LexError, pointed_regex};

pointed_regex! {
    let end = br"[\r\n]";
    let number = b"[0-9]{1,5}";

    /// Of the rules that match all of a line, the first wins.
    #[pointed(optimize = size)]
    pub enum Line<'h> {
        Attention = concat!(b"AT", end),
        Off = concat!(br"AT\+OFF", end),
        Fixes = concat!(br"AT\+FIXES", end),
        Level = concat!(br"AT\+LEVEL", end),
        SetLevel(u32) = concat!(br"AT\+LEVEL=(", number, b")", end),
        Colour = concat!(br"AT\+RGB", end),
        SetColour { red: u8, green: u8, blue: u8 } =
            concat!(br"AT\+RGB=(?<red>", number, b"),(?<green>", number, b"),(?<blue>", number, b")", end),
        Unknown(&'h str) = concat!(br"AT\+([A-Z]+)(?:=", number, b"(?:,", number, b")*)?", end),
        /// Any NMEA 0183 sentence.
        Sentence { body: &'h [u8], kind: &'h str, #[pointed(with = hex)] sum: u8 } =
            concat!(br"\$(?<body>[A-Z]{2}(?<kind>[A-Z]{3}),[ -~&&[^$*]]*)\*(?<sum>[0-9A-F]{2})", end),
        Garbage = concat!(br"[^\r\n][^\r\n$]*", end),
        /// A `$` is only ever the start of a sentence, so it ends any noise before it.
        #[pointed(skip)]
        Noise = br"[^\r\n][^\r\n$]*|[\r\n]",
    }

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

    pub fn answer(&mut self, line: core::result::Result<Line<'_>, LexError<u64>>, out: &mut impl Write) -> Result {
        match line {
            Ok(line) => self.act(line, out),
            Err(error) => write!(out, "ERROR bad value for {}", error.field().unwrap_or_default()),
        }?;
        out.write_str("\r\n")
    }

    fn act(&mut self, line: Line<'_>, out: &mut impl Write) -> Result {
        match line {
            Line::Attention => {}
            Line::Off => self.off = true,
            Line::SetLevel(level) => self.level = level,
            Line::SetColour { red, green, blue } => self.colour = [red, green, blue],
            Line::Fixes => return write!(out, "+FIXES: {}", self.fixes),
            Line::Level => return write!(out, "+LEVEL: {}", self.level),
            Line::Colour => return write!(out, "+RGB: {},{},{}", self.colour[0], self.colour[1], self.colour[2]),
            Line::Unknown(name) => return write!(out, "ERROR unknown command {name}"),
            Line::Sentence { body, kind, sum } => return self.sentence(body, kind, sum, out),
            Line::Garbage | Line::Noise => return out.write_str("ERROR not understood"),
        }
        out.write_str("OK")
    }

    fn sentence(&mut self, body: &[u8], kind: &str, sum: u8, out: &mut impl Write) -> Result {
        if body.iter().fold(0, |sum, byte| sum ^ byte) != sum {
            return out.write_str("ERROR checksum");
        }
        let Ok(Fix { hour, minute, second, latitude, north, longitude, east }) = Fix::parse(body) else {
            return write!(out, "+NMEA: {kind}");
        };
        self.fixes = self.fixes.saturating_add(1);
        write!(out, "+FIX: {hour:02}:{minute:02}:{second:02} {latitude}{north} {longitude}{east}")
    }
}
