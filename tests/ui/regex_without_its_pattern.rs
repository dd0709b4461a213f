use pointed_regex::{Regex, pointed_regex};

fn word() -> &'static Regex {
    &pointed_regex!("a")
}

fn main() {
    word();
}
