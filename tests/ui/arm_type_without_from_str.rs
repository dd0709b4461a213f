use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        "(?<n>.+)" { n: Vec<u8> } => n.len(),
        _ => 2,
    });
}
