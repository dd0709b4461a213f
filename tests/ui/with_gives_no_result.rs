use pointed_regex::pointed_regex;

pointed_regex! {
    struct Length(#[pointed(with = str::len)] usize) = ".*";
}

fn main() {
    assert!(Length::parse("ff").is_ok());
}
