//! Finds dates, addresses and the like in a text file: `cargo run --example find [FILE]`.

mod input;

use pointed_regex::pointed_regex;

pointed_regex! {
    let month = "(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)";
    let octet = "(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";

    #[derive(Debug)]
    enum Finding {
        Url = r#"\bhttps?://[^\s\p{C}<>"]*[\w/]"#,
        Email = r"\b[\w.+-]+@[\w-]+(?:\.[\w-]+)+",
        Date = concat!(r"\b(?:\d{4}-\d\d-\d\d|(?:\d\d? )?", month, r"(?: \d\d?,)? \d{4}\b)"),
        Time = r"\b(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d)?\b",
        Ipv4 = concat!(r"\b(?:", octet, r"\.){3}", octet, r"\b"),
        Money = r"[$€£]\d+(?:,\d{3})*(?:\.\d\d)?",
    }
}

fn main() -> std::process::ExitCode {
    input::run(include_str!("data/minutes.txt"), |text, out| {
        let mut count = 0;
        for (line, number) in text.lines().zip(1u64..) {
            for (kind, found) in Finding::find_iter(line) {
                writeln!(out, "line {number:<4} {:<6} {}", format!("{kind:?}"), found.as_str())?;
                count += 1;
            }
        }
        writeln!(out, "{count} found")
    })
}
