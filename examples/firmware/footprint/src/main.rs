//! Makes one call on input that the compiler cannot see. The `measure` script picks the pattern,
//! the mode and the call with `--cfg`; with no call, this is the program to compare with.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::hint::black_box;

// This peer's code can panic.
#[cfg(mode = "proc-macro-regex")]
use panic_halt as _;
#[cfg(not(mode = "proc-macro-regex"))]
use panic_never as _;

/// Defines `Subject` in the chosen mode.
#[allow(unused_macros, reason = "no pattern need be chosen")]
macro_rules! subject {
    ($pattern:tt) => {
        #[cfg(mode = "size")]
        pointed_regex::pointed_regex! { #[pointed(optimize = size)] struct Subject = $pattern; }
        #[cfg(mode = "speed")]
        pointed_regex::pointed_regex! { struct Subject = $pattern; }
        #[cfg(mode = "point-set")]
        pointed_regex::pointed_regex! { #[pointed(optimize = size, max_states = 0)] struct Subject = $pattern; }
        #[cfg(mode = "proc-macro-regex")]
        proc_macro_regex::regex!(peer $pattern);
        #[cfg(mode = "safe-regex")]
        fn peer(input: &[u8]) -> bool {
            safe_regex::regex!($pattern).is_match(input)
        }
    };
}

#[cfg(all(pattern = "email", not(mode = "proc-macro-regex")))]
subject!(br"[a-zA-Z0-9_.+]+@[a-zA-Z0-9]+[.][a-zA-Z0-9.]+");
#[cfg(all(pattern = "command", not(mode = "proc-macro-regex")))]
subject!(br"AT\+([A-Z]+)(?:=([0-9]+))?\r\n");
#[cfg(all(pattern = "nmea", not(mode = "proc-macro-regex")))]
subject!(br"\$([A-Z]{2})([A-Z]{3})((?:,[^,*]*)+)\*([0-9A-F]{2})\r\n");
#[cfg(all(pattern = "gga", not(mode = "proc-macro-regex")))]
subject!(br"\$G[PN]GGA,([0-9]{6})(?:\.[0-9]+)?,([0-9]{4}\.[0-9]+),([NS]),([0-9]{5}\.[0-9]+),([EW]),[0-8],[0-9]{2},[0-9.]+,-?[0-9.]+,M,-?[0-9.]+,M,[0-9.]*,[0-9]*\*([0-9A-F]{2})\r\n");
#[cfg(pattern = "word")]
subject!(r"\b(\w+)=(\w+)");
#[cfg(pattern = "mixed")]
subject!(br"(?u:\b)(\xFF+)|x*");
#[cfg(pattern = "password")]
subject!(br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$");

// This peer searches unless its pattern is anchored.
#[cfg(all(pattern = "email", mode = "proc-macro-regex"))]
subject!(br"^[a-zA-Z0-9_.+]+@[a-zA-Z0-9]+[.][a-zA-Z0-9.]+$");
#[cfg(all(pattern = "command", mode = "proc-macro-regex"))]
subject!(br"^AT\+([A-Z]+)(?:=([0-9]+))?\r\n$");
#[cfg(all(pattern = "nmea", mode = "proc-macro-regex"))]
subject!(br"^\$([A-Z]{2})([A-Z]{3})((?:,[^,*]*)+)\*([0-9A-F]{2})\r\n$");
#[cfg(all(pattern = "gga", mode = "proc-macro-regex"))]
subject!(br"^\$G[PN]GGA,([0-9]{6})(?:\.[0-9]+)?,([0-9]{4}\.[0-9]+),([NS]),([0-9]{5}\.[0-9]+),([EW]),[0-8],[0-9]{2},[0-9.]+,-?[0-9.]+,M,-?[0-9.]+,M,[0-9.]*,[0-9]*\*([0-9A-F]{2})\r\n$");

#[cfg(pattern = "commands")]
pointed_regex::pointed_regex! {
    #[cfg_attr(mode = "size", pointed(optimize = size))]
    enum Subject {
        Level(u8) = br"AT\+LEVEL=([0-9]+)\r\n",
        Baud(u32) = br"AT\+BAUD=([0-9]+)\r\n",
        Offset(i16) = br"AT\+OFFSET=(-?[0-9]+)\r\n",
        Colour(u8, u8, u8) = br"AT\+RGB=([0-9]+),([0-9]+),([0-9]+)\r\n",
        Pin { pin: u8, state: u8 } = br"AT\+PIN=(?<pin>[0-9]{1,2}),(?<state>[01])\r\n",
        Sleep { time: u16, mode: Option<u8> } = br"AT\+SLEEP=(?<time>[0-9]+)(?:,(?<mode>[0-9]+))?\r\n",
    }
}
#[cfg(pattern = "record")]
pointed_regex::pointed_regex! {
    #[cfg_attr(mode = "size", pointed(optimize = size))]
    struct Subject<'h>(&'h [u8], Option<u32>) = br"AT\+([A-Z]+)(?:=([0-9]+))?\r\n";
}

#[cfg(pattern = "word")]
type Input = str;
#[cfg(not(pattern = "word"))]
type Input = [u8];

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        black_box(call(black_box(Default::default())));
    }
}

#[inline(never)]
#[allow(unreachable_code, reason = "the last line is for when no call is chosen")]
fn call(input: &Input) -> usize {
    #[cfg(all(call = "is_full_match", any(mode = "safe-regex", mode = "proc-macro-regex")))]
    return peer(input).into();
    #[cfg(all(call = "is_full_match", not(any(mode = "safe-regex", mode = "proc-macro-regex"))))]
    return Subject.is_full_match(input).into();
    #[cfg(call = "is_match")]
    return Subject.is_match(input).into();
    #[cfg(call = "find")]
    return Subject.find(input).map_or(0, |found| black_box(found.as_bytes()).len());
    #[cfg(call = "find_iter")]
    return Subject.find_iter(input).map(|found| found.len()).fold(0, usize::wrapping_add);
    #[cfg(call = "captures")]
    return Subject.captures(input).map_or(0, |groups| black_box(&groups).get(1).map_or(0, |group| group.len()));
    #[cfg(call = "stream")]
    return black_box(&mut Subject.stream()).feed(input.as_ref()) as usize;
    #[cfg(call = "scanner")]
    return {
        let mut scanner = black_box(Subject.scanner());
        let mut last = 0;
        scanner.feed(input.as_ref(), |end| last = end);
        scanner.finish(|end| last = end);
        last as usize
    };
    #[cfg(call = "finder")]
    return {
        let (mut finder, mut count) = (Subject.finder([0; 64]), 0);
        while black_box(finder.feed(input, |found| count += black_box(&found).len())).is_ok() {}
        count
    };
    #[cfg(call = "tokens")]
    return {
        let (mut lexer, mut count) = (pointed_regex::TokensOf::<Subject>::finder([0; 64]), 0);
        while black_box(lexer.feed(input, |item| count += usize::from(black_box(&item).is_ok()))).is_ok() {}
        count
    };
    // The whole result counts as used, so no part of an error can be left out.
    #[cfg(call = "parse")]
    return black_box(&Subject::parse(input)).is_ok().into();
    #[cfg(call = "values")]
    return Subject::find_iter(input).filter(|item| black_box(item).is_ok()).count();
    #[cfg(call = "lex")]
    return Subject::lex(input).filter(|item| black_box(item).is_ok()).count();
    #[cfg(call = "any")]
    return black_box(pointed_regex::AnyRegex::new(Subject)).is_match(input).into();
    #[cfg(call = "panic")]
    return input[9].into();
    input.len()
}
