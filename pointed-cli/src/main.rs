//! The `pointed` command.
//!
//! It reads arguments and draws. The points are moved by [`pointed_automata::inspect`].

mod arguments;
mod commands;
mod escape;
mod failure;
mod labels;
mod notation;
mod terminal;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::thread;

use arguments::Request;
use commands::{compare, dot, stats, trace};
use failure::Failure;

/// Every stage recurses on the pattern's nesting, and some systems give the main thread only 1 MiB.
const STACK: usize = 64 << 20;

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK).spawn(run) {
        Ok(worker) => worker.join().unwrap_or(ExitCode::from(2)),
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    let (request, settings) = match arguments::parse() {
        Ok(parsed) => parsed,
        Err(error) if error.use_stderr() => return complain(error.to_string().trim_end()),
        Err(help) => help.exit(),
    };
    let mut out = terminal::open();
    let mut status = ExitCode::SUCCESS;
    let result = match request {
        Request::Trace { pattern, input } => trace::run(&pattern, &input, &settings, &mut out),
        Request::Dot { pattern, relation, hide_dead } => dot::run(&pattern, relation, hide_dead, &settings, &mut out),
        Request::Stats { pattern, json } => stats::run(&pattern, json, &settings, &mut out),
        Request::Compare { patterns } => compare::run(&patterns, &settings).and_then(|comparison| {
            status = ExitCode::from(u8::from(!comparison.is_equal()));
            Ok(compare::write(&comparison, &mut out)?)
        }),
    };
    // A trace that is given up keeps its lines so far, ahead of the message.
    let flushed = out.flush();
    match result.and_then(|()| Ok(flushed?)) {
        Ok(()) => status,
        // The reader has all that it wants, and the answer stands.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => status,
        Err(failure) => complain(&format!("error: {failure}")),
    }
}

fn complain(message: &str) -> ExitCode {
    // If standard error is closed too, the status is all that is left to say it with.
    let _ = writeln!(io::stderr(), "{}", escape::message(message));
    ExitCode::from(2)
}
