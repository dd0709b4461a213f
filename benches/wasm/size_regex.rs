//! The searches of `size_pointed.rs`, by `regex`.

use regex::Regex;

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let count = |pattern| Regex::new(pattern).expect("a valid pattern").find_iter(&text).count();
    println!("{}", count("Sherlock Holmes") + count(r"\d{4}-\d{2}-\d{2}") + count(r"\b\w+@\w+\.com\b"));
}
