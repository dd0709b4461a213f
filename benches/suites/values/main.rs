//! From text to values: typed records, a lexer whose tokens have values, a `match` on text, templates, and the cost of `AnyRegex`.

mod access_log;
mod any;
mod idioms;
mod json;
mod nmea;
mod records;

use pointed_bench::suite::Suite;
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut suite = Suite::start("values");
    access_log::run(&mut suite);
    nmea::run(&mut suite);
    json::run(&mut suite);
    idioms::run(&mut suite);
    any::run(&mut suite);
    suite.finish()
}
