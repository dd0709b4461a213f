use pointed_regex::pointed_regex;

pointed_regex! {
    #[pointed(groups)]
    enum Command { Level(u8) = "L([0-9])" }
}

fn main() {}
