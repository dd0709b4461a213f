use pointed_regex::pointed_match;

const ID: &str = "x";

fn main() {
    let _ = pointed_match!("42", { "(?<ID>[0-9]+)" => 1, _ => ID.len() });
}
