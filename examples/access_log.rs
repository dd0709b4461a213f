//! Sums up a web server's access log: `cargo run --example access_log [FILE]`.

mod input;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use pointed_regex::pointed_regex;

pointed_regex! {
    let quoted = r#"(?:[^"\\]|\\.)*"#;

    /// A line of the Common or the Combined Log Format.
    struct Entry = concat!(
        r"\s*(?<client>\S+) \S+ \S+ \[[^\]]+\] ",
        r#""(?:[A-Z]+ (?<path>[^\s?"]+)\S* HTTP/[0-9.]+|"#, quoted, r#")" "#,
        r"(?<status>[1-5][0-9]{2}) (?:(?<bytes>[0-9]{1,18})|-)(?:\s.*)?",
    );
}

fn summarize(log: &str, out: &mut dyn Write) -> io::Result<()> {
    let (mut requests, mut bytes, mut unread) = (0u64, 0u128, 0u64);
    let mut clients = BTreeSet::new();
    let (mut statuses, mut paths) = (BTreeMap::<&str, u64>::new(), BTreeMap::<&str, u64>::new());
    for (line, number) in log.lines().zip(1u64..).filter(|(line, _)| !line.trim().is_empty()) {
        let Some(entry) = Entry.full_captures(line).map(|groups| groups.fields()) else {
            unread += 1;
            if let (Err(mismatch), ..=5) = (Entry.check(line), unread) {
                eprintln!("line {number}: {mismatch}");
            }
            continue;
        };
        requests += 1;
        // `bytes` is an `Option`, since the pattern allows `-` in its place. `client` is a `&str`.
        bytes += entry.bytes.and_then(|digits| digits.parse().ok()).unwrap_or(0);
        clients.insert(entry.client);
        *statuses.entry(entry.status).or_default() += 1;
        *paths.entry(entry.path.unwrap_or("(malformed request)")).or_default() += 1;
    }

    writeln!(out, "{requests} requests from {} clients, {bytes} bytes; {unread} lines not understood", clients.len())?;
    for (status, count) in statuses {
        writeln!(out, "{count:>8}  status {status}")?;
    }
    let mut paths: Vec<_> = paths.into_iter().collect();
    paths.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    paths.iter().take(5).try_for_each(|(path, count)| writeln!(out, "{count:>8}  {}", path.escape_debug()))
}

fn main() -> std::process::ExitCode {
    input::run(include_str!("data/access.log"), summarize)
}
