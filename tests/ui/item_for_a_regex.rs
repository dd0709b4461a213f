use pointed_regex::{Pattern, Regex, pointed_regex};

pointed_regex! { struct Word = "a"; }

fn count(_: &Regex<impl Pattern>) {}

fn main() {
    count(Word);
}
