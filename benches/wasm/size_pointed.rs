//! Counts the matches of a literal, a date and an address in its argument.

use pointed_regex::pointed_regex;

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let count = pointed_regex!("Sherlock Holmes").find_iter(&text).count()
        + pointed_regex!(r"\d{4}-\d{2}-\d{2}").find_iter(&text).count()
        + pointed_regex!(r"\b\w+@\w+\.com\b").find_iter(&text).count();
    println!("{count}");
}
