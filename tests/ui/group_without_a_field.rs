use pointed_regex::pointed_regex;

pointed_regex! {
    let pair = "(?<x>[0-9]+),(?<y>[0-9]+)";
    struct Point { x: i32 } = concat!("@", pair);
}

fn main() {
    assert!(Point::parse("@1,2").is_ok());
}
