use pointed_regex::pointed_regex;

fn main() {
    let _ = pointed_regex!(r"key\h*=");
}
