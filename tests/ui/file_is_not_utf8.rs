pointed_regex::pointed_regex! {
    struct Word = concat!("^", include_str!("patterns/latin1.txt"));
}

fn main() {
    assert!(Word.is_match("a"));
}
