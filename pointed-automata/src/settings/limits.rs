//! The limits past which a pattern is refused. They bound the macro's time and memory, and the
//! stack of the point-set engine.

/// Bytes of pattern text.
pub const LENGTH: usize = 262_144;
/// Depth of groups, repeats and classes inside one another, as in `regex`.
pub const NESTING: u32 = 250;
/// Symbols and operators, once counted repeats are written out.
pub const SIZE: u64 = 300_000;
/// Symbols that can match one and the same character, once counted repeats are written out.
pub const WIDTH: usize = 32_768;
/// Capture groups.
pub const GROUPS: u32 = 4_096;
/// Ranges in all the classes of a pattern together. `\w` has about 800.
pub const RANGES: usize = 4_000_000;
/// Rules of an enum.
pub const RULES: usize = 8_192;
