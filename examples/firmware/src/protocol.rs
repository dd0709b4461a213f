//! Takes the fields of a line, and answers it.

use core::fmt::{Result, Write};

use pointed_regex::pointed_regex;

use crate::line::{Command, Line, Sentence};

pointed_regex! {
    /// The start of the data of a GGA sentence that has a position.
    #[pointed(optimize = size)]
    struct Fix = br"(?x) ^ , (?<hour>\d\d) (?<minute>\d\d) (?<second>\d\d) (?:\.\d+)?
        , (?<latitude>\d+\.\d+) , (?<north>[NS]) , (?<longitude>\d+\.\d+) , (?<east>[EW]) ,";
}

#[derive(Default)]
pub struct Device {
    level: u32,
    fixes: u32,
    off: bool,
}

impl Device {
    pub fn is_off(&self) -> bool {
        self.off
    }

    pub fn greet(&self, out: &mut impl Write) -> Result {
        out.write_str("READY (AT+LEVEL=n, AT+LEVEL, AT+FIXES, AT+OFF, or an NMEA sentence)\r\n")
    }

    pub fn answer(&mut self, line: Line<'_>, out: &mut impl Write) -> Result {
        match line {
            Line::Command(line) => self.command(line, out),
            Line::Sentence(line) => self.sentence(line, out),
            Line::TooLong => out.write_str("ERROR too long"),
            Line::Garbage => out.write_str("ERROR not understood"),
        }?;
        out.write_str("\r\n")
    }

    fn command(&mut self, line: &[u8], out: &mut impl Write) -> Result {
        let fields = Command.full_captures(line).ok_or(core::fmt::Error)?.fields();
        match (fields.name, fields.value) {
            (None, _) => {}
            (Some(b"LEVEL"), Some(value)) => self.level = number(value, 10),
            (Some(b"LEVEL"), None) => return write!(out, "+LEVEL: {}", self.level),
            (Some(b"FIXES"), None) => return write!(out, "+FIXES: {}", self.fixes),
            (Some(b"OFF"), None) => self.off = true,
            (Some(name), _) => return write!(out, "ERROR unknown command {}", text(name)),
        }
        out.write_str("OK")
    }

    fn sentence(&mut self, line: &[u8], out: &mut impl Write) -> Result {
        let fields = Sentence.full_captures(line).ok_or(core::fmt::Error)?.fields();
        if u32::from(fields.body.iter().fold(0, |sum, byte| sum ^ byte)) != number(fields.sum, 16) {
            return out.write_str("ERROR checksum");
        }
        let Some(fix) = Fix.captures(fields.data).filter(|_| fields.kind == b"GGA").map(|groups| groups.fields())
        else {
            return write!(out, "+NMEA: {}", text(fields.kind));
        };
        self.fixes = self.fixes.saturating_add(1);
        write!(out, "+FIX: {}:{}:{} ", text(fix.hour), text(fix.minute), text(fix.second))?;
        write!(out, "{}{} {}{}", text(fix.latitude), text(fix.north), text(fix.longitude), text(fix.east))
    }
}

/// The patterns let through only digits, and only a few.
fn number(digits: &[u8], radix: u32) -> u32 {
    digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix)).fold(0, |sum, digit| sum * radix + digit)
}

fn text(ascii: &[u8]) -> &str {
    core::str::from_utf8(ascii).unwrap_or_default()
}
