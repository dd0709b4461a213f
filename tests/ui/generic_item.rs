use pointed_regex::pointed_regex;

pointed_regex! {
    struct Pair<'h, T: Copy = u8>(&'h str, T) = "(.),(.)";
}

fn main() {
    assert_eq!(Pair::<u8>::parse("a,1").unwrap().1, 1);
}
