//! Many patterns in one machine: lexers, a set, and a search for any of many rules.

#[macro_use]
mod tokens;

#[cfg(feature = "peers")]
mod c_logos;
mod c_pointed;
#[cfg(feature = "peers")]
mod json_logos;
mod json_pointed;
mod lexers;
mod logs;
mod multi;

use pointed_bench::suite::Suite;
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut suite = Suite::start("rules");
    lexers::run(&mut suite);
    logs::run(&mut suite);
    multi::run(&mut suite);
    suite.finish()
}
