use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token {}
}

fn main() {}
