use pointed_regex::pointed_regex;

pointed_regex! {
    struct Pair(u8, #[cfg(all())] u8) = "(.),(.)";
}

fn main() {
    assert!(Pair::parse("1,2").is_ok());
}
