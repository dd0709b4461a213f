use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        "(?<n>[0-9]+)" { m: u8 } => 1,
        _ => 2,
    });
}
