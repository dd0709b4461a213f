use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!("x((a{1000}){1000}){1000}");
}
