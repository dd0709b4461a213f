use pointed_regex::pointed_regex;

fn main() {
    let _ = if true { pointed_regex!("a") } else { pointed_regex!("b") };
}
