use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        _ => 1,
        "b" => 2,
    });
}
