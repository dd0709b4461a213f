use pointed_regex::pointed_regex;

pointed_regex! {
    struct Point { x: i32, y: i32 } = "(?<x>[0-9]+),(?<z>[0-9]+)";
}

fn main() {
    assert!(Point::parse("1,2").is_ok());
}
