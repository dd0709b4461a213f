//! A module in another folder than the root of its crate.

pointed_regex::pointed_regex! { pub struct Plain = literal!(include_str!("plain.txt")); }

macro_rules! from_file {
    ($name:literal) => {
        pointed_regex::pointed_regex!(include_str!(concat!("patterns/", $name, ".txt")))
    };
}

pub(crate) use from_file;
