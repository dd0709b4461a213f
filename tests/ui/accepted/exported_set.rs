#![deny(warnings)]

pointed_regex::pointed_regex! {
    pub enum Set { Name = "[a-z]+", If = "if", Any = "x*" }
}

fn main() {
    assert_eq!(Set::matches("if").count(), 3);
}
