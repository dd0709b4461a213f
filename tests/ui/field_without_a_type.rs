use pointed_regex::pointed_regex;

pointed_regex! {
    #[derive(Debug, PartialEq)]
    struct Point { x, y: i32 } = "(?<x>.),(?<y>.)";
}

fn main() {
    assert_eq!(Point::parse("1,2").unwrap(), Point { x: 1, y: 2 });
}
