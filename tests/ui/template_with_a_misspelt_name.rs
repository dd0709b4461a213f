use pointed_regex::{pointed_regex, template};

fn main() {
    let _ = pointed_regex!(r"(?<name>\w+)").replace("a", template!("$nmae"));
}
