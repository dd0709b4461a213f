use pointed_regex::pointed_regex;

pointed_regex! {
    struct Colour(#[pointed(with = "hex")] u32) = "[0-9a-f]+";
}

fn main() {
    assert!(Colour::parse("ff").is_ok());
}
