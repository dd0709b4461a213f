use pointed_regex::pointed_regex;

pointed_regex! {
    enum Command { Level(u8) = "[0-9]+", Say = "say (?<text>.*)" }
}

fn main() {
    assert!(Command::parse("1").is_ok());
}
