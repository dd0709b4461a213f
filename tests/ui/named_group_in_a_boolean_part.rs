use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!("(?<name>[a-z]+)&~(if)", boolean);
}
