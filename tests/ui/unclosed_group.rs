use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!(r"\d+(ab|cd").find("x").unwrap().as_str();
}
