use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!(concat!("(?x) a\n", "  [z-a] # letters\n", "b"));
}
