use pointed_regex::pointed_regex;

pointed_regex! {
    #[derive(Debug, PartialEq)]
    struct Point { x: i32, y: i32 } = "(?<x>[0-9]+),[0-9]+";
}

fn main() {
    assert_eq!(Point::parse("1,2").unwrap(), Point { x: 1, y: 2 });
    assert_eq!("1,2".parse::<Point>().unwrap().x, Point::find_iter("1,2").count() as i32);
}
