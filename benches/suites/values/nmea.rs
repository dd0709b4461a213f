//! A GGA sentence, as a struct.

use crate::records::{Record, engine, rows};
use pointed_bench::engine::{Answer, Engine, OURS, REGEX};
use pointed_bench::suite::Suite;
use pointed_regex::pointed_regex;
use regex::Regex;
use std::num::ParseIntError;

macro_rules! fix {
    ($($part:literal)*) => {
        const PATTERN: &str = concat!($($part),*);

        pointed_regex! {
            struct Fix {
                hour: u8,
                minute: u8,
                second: f32,
                latitude: f64,
                north: char,
                longitude: f64,
                east: char,
                quality: u8,
                satellites: u8,
                dilution: f32,
                altitude: f32,
                separation: f32,
                #[pointed(with = hex)]
                sum: u8,
            } = concat!($($part),*);
        }
    };
}

fix! {
    r"\$G[A-Z]GGA,(?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2}(?:\.[0-9]+)?),"
    r"(?<latitude>[0-9]{4}\.[0-9]+),(?<north>[NS]),(?<longitude>[0-9]{5}\.[0-9]+),(?<east>[EW]),"
    r"(?<quality>[0-9]),(?<satellites>[0-9]{2}),(?<dilution>[0-9.]+),"
    r"(?<altitude>-?[0-9.]+),M,(?<separation>-?[0-9.]+),M,[0-9.]*,[0-9]*\*(?<sum>[0-9A-F]{2})"
}

fn hex(digits: &str) -> Result<u8, ParseIntError> {
    u8::from_str_radix(digits, 16)
}

impl Record for Fix {
    fn note(&self, answer: &mut Answer) {
        [self.hour, self.minute, self.quality, self.satellites, self.sum]
            .iter()
            .for_each(|&byte| answer.note(byte.into()));
        let singles = [self.second, self.dilution, self.altitude, self.separation];
        singles.iter().for_each(|number| answer.note(number.to_bits().into()));
        [self.latitude, self.longitude].iter().for_each(|number| answer.note(number.to_bits()));
        [self.north, self.east].iter().for_each(|&side| answer.note(side.into()));
    }
}

pub fn run(suite: &mut Suite) {
    rows(suite, "nmea", "gga", PATTERN, |regex, inputs| {
        vec![by_regex(regex, inputs), by_sscanf(inputs), engine(OURS, inputs, |line| Fix::parse(line).ok())]
    });
}

fn by_regex<'a>(regex: &'a Regex, inputs: &'a [&'a str]) -> Engine<'a> {
    let mut groups = regex.capture_locations();
    engine(REGEX, inputs, move |line| {
        regex.captures_read(&mut groups, line)?;
        let text = |index| groups.get(index).map(|(start, end)| &line[start..end]);
        Some(Fix {
            hour: text(1)?.parse().ok()?,
            minute: text(2)?.parse().ok()?,
            second: text(3)?.parse().ok()?,
            latitude: text(4)?.parse().ok()?,
            north: text(5)?.parse().ok()?,
            longitude: text(6)?.parse().ok()?,
            east: text(7)?.parse().ok()?,
            quality: text(8)?.parse().ok()?,
            satellites: text(9)?.parse().ok()?,
            dilution: text(10)?.parse().ok()?,
            altitude: text(11)?.parse().ok()?,
            separation: text(12)?.parse().ok()?,
            sum: hex(text(13)?).ok()?,
        })
    })
}

#[cfg(feature = "sscanf")]
fn by_sscanf<'a>(inputs: &'a [&'a str]) -> Engine<'a> {
    let mut parser = sscanf::sscanf_parser_with_regex!(
        r"\$G[A-Z]GGA,{u8:/[0-9]{2}/}{u8:/[0-9]{2}/}{f32:/[0-9]{2}(?:\.[0-9]+)?/},{f64:/[0-9]{4}\.[0-9]+/},{char:/[NS]/},{f64:/[0-9]{5}\.[0-9]+/},{char:/[EW]/},{u8:/[0-9]/},{u8:/[0-9]{2}/},{f32:/[0-9.]+/},{f32:/-?[0-9.]+/},M,{f32:/-?[0-9.]+/},M,[0-9.]*,[0-9]*\*{&str:/[0-9A-F]{2}/}"
    );
    engine("sscanf", inputs, move |line| {
        let (
            hour,
            minute,
            second,
            latitude,
            north,
            longitude,
            east,
            quality,
            satellites,
            dilution,
            altitude,
            separation,
            sum,
        ) = parser.parse(line)?;
        let sum = hex(sum).ok()?;
        Some(Fix {
            hour,
            minute,
            second,
            latitude,
            north,
            longitude,
            east,
            quality,
            satellites,
            dilution,
            altitude,
            separation,
            sum,
        })
    })
}

#[cfg(not(feature = "sscanf"))]
fn by_sscanf<'a>(_: &[&str]) -> Engine<'a> {
    Engine::absent("sscanf", "needs --features sscanf")
}
