//! Numbers in the input that do not fit in a `usize`.

use crate::hidden;

item! { struct Sizes { wide: u32, native: usize } = "(?<wide>[0-9]+),(?<native>[0-9]+)"; }

pub fn run() {
    assert!(Sizes::parse(hidden("4294967295,65535")).is_ok_and(|sizes| (sizes.wide, sizes.native) == (!0, 65535)));
    assert!(Sizes::parse(hidden("1,65537")).is_err_and(|error| error.range() == (2..7)));
}
