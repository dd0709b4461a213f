use pointed_regex::pointed_regex;

pointed_regex! {
    let digits = "[0-9]+";
    struct Number = concat!("-?", digit);
}

fn main() {
    assert!(Number.is_match("1"));
}
