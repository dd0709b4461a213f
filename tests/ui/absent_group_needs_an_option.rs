use pointed_regex::pointed_regex;

pointed_regex! {
    struct Host<'h> { name: &'h str, port: u16 } = "(?<name>[a-z]+)(?::(?<port>[0-9]+))?";
}

fn main() {
    assert_eq!(Host::parse("a:1").unwrap().port, 1);
}
