use pointed_regex::{pointed_regex, template};

fn main() {
    let _ = pointed_regex!(r"(a)").replace("a", template!("$2"));
}
