//! The limits past which a pattern is refused. They bound the macro's time and memory, and the
//! stack of the point-set engine.

/// Bytes of pattern text.
pub const LENGTH: usize = 262_144;
/// Bytes of pattern text in all the rules of an enum.
pub const ENUM_LENGTH: usize = 4 * LENGTH;
/// Depth of groups, repeats and classes inside one another, as in `regex`.
pub const NESTING: u32 = 250;
/// Symbols and operators, once counted repeats are written out.
pub const SIZE: u64 = 300_000;
/// Symbols and operators in all the rules of an enum, where a long count of one class is not written out.
pub const ENUM_SIZE: u64 = 1_000_000;
/// Symbols that can match one and the same character, once counted repeats are written out.
pub const WIDTH: usize = 32_768;
/// Capture groups.
pub const GROUPS: u32 = 4_096;
/// Ranges in all the classes of a pattern together. `\w` has about 800.
pub const RANGES: usize = 4_000_000;
/// Ranges that are handled to make the distinct classes of a pattern or an enum.
pub const CLASS_WORK: usize = 6_000_000;
/// Bytes of stack for the point-set engine, on a 64-bit target.
pub const STACK: usize = 1 << 20;
/// Rules of an enum.
pub const RULES: usize = 8_192;
/// Distinct look-arounds in one pattern, those that atomic groups stand for included.
pub const LOOK_AROUNDS: usize = 1_024;
