use pointed_regex::{AnyRegex, pointed_regex, template};

fn main() {
    let _ = AnyRegex::new(pointed_regex!(r"(a)")).replace("a", template!("$1"));
}
