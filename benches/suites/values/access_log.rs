//! A line of the Combined Log Format, as a struct.

use crate::records::{Record, engine, rows};
use pointed_bench::engine::{Answer, Engine, OURS, REGEX};
use pointed_bench::suite::Suite;
use pointed_regex::pointed_regex;
use regex::Regex;
use std::net::Ipv4Addr;

macro_rules! entry {
    ($($part:literal)*) => {
        const PATTERN: &str = concat!($($part),*);

        pointed_regex! {
            struct Entry<'h> {
                client: Ipv4Addr,
                user: &'h str,
                day: u8,
                month: &'h str,
                year: u16,
                hour: u8,
                minute: u8,
                second: u8,
                zone: i16,
                method: &'h str,
                path: &'h str,
                status: u16,
                bytes: Option<u64>,
                referrer: &'h str,
                agent: &'h str,
            } = concat!($($part),*);
        }
    };
}

entry! {
    r"(?<client>[0-9.]+) [^ ]+ (?<user>[^ ]+) \[(?<day>[0-9]{2})/(?<month>[A-Za-z]{3})/(?<year>[0-9]{4}):"
    r"(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2}) (?<zone>[-+][0-9]{4})\] "
    r#""(?<method>[A-Z]+) (?<path>[^ ]+) HTTP/[0-9.]+" (?<status>[0-9]{3}) (?:(?<bytes>[0-9]+)|-) "#
    r#""(?<referrer>[^"]*)" "(?<agent>[^"]*)""#
}

impl Record for Entry<'_> {
    fn note(&self, answer: &mut Answer) {
        let texts = [self.user, self.month, self.method, self.path, self.referrer, self.agent];
        texts.iter().for_each(|text| answer.note((text.as_ptr().addr() + text.len()) as u64));
        [self.day, self.hour, self.minute, self.second].iter().for_each(|&number| answer.note(number.into()));
        [self.year, self.status, self.zone as u16].iter().for_each(|&number| answer.note(number.into()));
        answer.note(self.client.to_bits().into());
        answer.note(self.bytes.unwrap_or(u64::MAX));
    }
}

pub fn run(suite: &mut Suite) {
    rows(suite, "access-log", "access", PATTERN, |regex, inputs| {
        vec![by_regex(regex, inputs), by_sscanf(inputs), engine(OURS, inputs, |line| Entry::parse(line).ok())]
    });
}

fn by_regex<'a>(regex: &'a Regex, inputs: &'a [&'a str]) -> Engine<'a> {
    let mut groups = regex.capture_locations();
    engine(REGEX, inputs, move |line| {
        regex.captures_read(&mut groups, line)?;
        let text = |index| groups.get(index).map(|(start, end)| &line[start..end]);
        Some(Entry {
            client: text(1)?.parse().ok()?,
            user: text(2)?,
            day: text(3)?.parse().ok()?,
            month: text(4)?,
            year: text(5)?.parse().ok()?,
            hour: text(6)?.parse().ok()?,
            minute: text(7)?.parse().ok()?,
            second: text(8)?.parse().ok()?,
            zone: text(9)?.parse().ok()?,
            method: text(10)?,
            path: text(11)?,
            status: text(12)?.parse().ok()?,
            bytes: text(13).map(str::parse).transpose().ok()?,
            referrer: text(14)?,
            agent: text(15)?,
        })
    })
}

#[cfg(feature = "sscanf")]
fn by_sscanf<'a>(inputs: &'a [&'a str]) -> Engine<'a> {
    let mut parser = sscanf::sscanf_parser_with_regex!(
        r#"{&str:/[0-9.]+/} [^ ]+ {&str:/[^ ]+/} \[{u8:/[0-9]{2}/}/{&str:/[A-Za-z]{3}/}/{u16:/[0-9]{4}/}:{u8:/[0-9]{2}/}:{u8:/[0-9]{2}/}:{u8:/[0-9]{2}/} {i16:/[-+][0-9]{4}/}\] "{&str:/[A-Z]+/} {&str:/[^ ]+/} HTTP/[0-9.]+" {u16:/[0-9]{3}/} {&str:/[0-9]+|-/} "{&str:/[^"]*/}" "{&str:/[^"]*/}""#
    );
    engine("sscanf", inputs, move |line| {
        let (client, user, day, month, year, hour, minute, second, zone, method, path, status, bytes, referrer, agent) =
            parser.parse(line)?;
        let (client, bytes) = (client.parse().ok()?, (bytes != "-").then(|| bytes.parse()).transpose().ok()?);
        Some(Entry {
            client,
            user,
            day,
            month,
            year,
            hour,
            minute,
            second,
            zone,
            method,
            path,
            status,
            bytes,
            referrer,
            agent,
        })
    })
}

#[cfg(not(feature = "sscanf"))]
fn by_sscanf<'a>(_: &[&str]) -> Engine<'a> {
    Engine::absent("sscanf", "needs --features sscanf")
}
