use pointed_regex::pointed_regex;

pointed_regex! {
    let letters = "[z-a]";
    struct One = concat!(letters, "1");
    struct Two = concat!("2", letters);
}

fn main() {
    assert!(One.is_match("a") && Two.is_match("b"));
}
