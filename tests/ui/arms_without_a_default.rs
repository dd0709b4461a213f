use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        "a" => 1,
        "b" => 2,
    });
}
