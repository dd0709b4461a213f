use pointed_regex::{pointed_regex, template};

fn main() {
    let _ = pointed_regex!(r"(\d+)").replace("1", template!("$1st"));
}
