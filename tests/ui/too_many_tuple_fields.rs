use pointed_regex::pointed_regex;

pointed_regex! {
    struct Pair(u8, u8) = "([0-9]),[0-9]";
}

fn main() {
    assert!(Pair::parse("1,2").is_ok());
}
