use pointed_regex::pointed_regex;

struct Colour;

pointed_regex! {
    enum Command { Paint { colour: Option<Colour> } = "paint(?: (?<colour>.+))?" }
}

fn main() {
    assert!(Command::parse("paint").is_ok());
}
