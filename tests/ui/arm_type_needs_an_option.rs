use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        "(?<n>[0-9]+)" | "none" { n: u8 } => n,
        _ => 2,
    });
}
