use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!(r"\d{1,3}+(?!px)");
}
