use pointed_regex::pointed_regex;

fn hex(text: &str) -> Result<u32, std::num::ParseIntError> {
    u32::from_str_radix(text, 16)
}

pointed_regex! {
    struct Colour(#[pointed(with = hex)] u8) = "[0-9a-f]+";
}

fn main() {
    assert!(Colour::parse("ff").is_ok());
}
