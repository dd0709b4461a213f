use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!("x~([ab]*a[ab]{20})", boolean);
}
