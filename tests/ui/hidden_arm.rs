#![deny(deprecated)]

use pointed_regex::pointed_match;

fn main() {
    let _ = pointed_match!("text", {
        "[a-z]+" if true => 1,
        r"\w+" => 2,
        "-" | "stop" => 3,
        _ => 4,
    });
}
