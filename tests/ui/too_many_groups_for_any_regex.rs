use pointed_regex::pointed_regex;

pointed_regex! {
    let eight = "(.)(.)(.)(.)(.)(.)(.)(.)";
    struct Wide = concat!(eight, eight, eight, eight);
}

fn main() {
    assert!(pointed_regex::AnyRegex::new(Wide).is_match("a"));
}
