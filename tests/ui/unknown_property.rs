use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!("語\t\\p{Elvish}");
}
