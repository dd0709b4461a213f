//! The program of the backtracker: a list of [`Op`]s, and beside it [`Set`]s and [`Switch`]es.
//!
//! As one string, they are the numbers of ops and of sets, in two bytes each, and then the three tables.
//!
//! Op 0 is a [`START`]. An op that does not say otherwise leads to the next.

/// Its exits are where a match can start.
pub const START: u8 = 0;
/// The end of the pattern.
pub const MATCH: u8 = 1;
/// A part that the backtracker cannot follow.
pub const GIVE_UP: u8 = 2;
/// The next `small` bytes, masked by `y`, are `x`.
pub const LITERAL: u8 = 3;
/// One member of the set `a`. `small` may have [`WIDE`].
pub const CLASS: u8 = 4;
/// The assertion whose table is `x`. `small` has [`WIDE`] if a neighbour beyond ASCII must be decoded.
pub const LOOK: u8 = 5;
/// Records the offset in the slot `a`. `small` has [`UNDO`] if a match need not pass here again.
pub const TAG: u8 = 6;
/// Leads to `a`.
pub const JUMP: u8 = 7;
/// Leads on if the next byte is in the set `b`, and failing that to `a` if it is in the set `c`.
/// At the end of the input, [`MAY_END`] and [`OTHER_MAY_END`] in `small` stand for the two tests.
/// The first way may have a [guard](View::guard).
pub const BRANCH: u8 = 8;
/// Leads to where the switch `a` says.
pub const SWITCH: u8 = 9;
/// Members of the set `a`, as many as [`View::count`] allows, up to an exit. `small` has its flags.
pub const RUN: u8 = 10;

/// The look-around `a`. It fails unless the nearest byte on its side is in the set `b`, and passes if that is in the set
/// `c`. With no such byte, it fails if `x` is 1 and passes if `x` is 2. Otherwise its keeper is asked.
pub const GATE: u8 = 11;
/// A member of the set `a` if there is one. Failing that, it leads on with none, if the next byte is in the set `b`.
/// `small` may have [`WIDE`].
pub const OPTION: u8 = 12;

/// A look-around looks behind.
pub const BEHIND: u8 = 1;
/// Its body must not match.
pub const NEGATIVE: u8 = 2;

/// A byte beyond ASCII must be read as a symbol.
pub const WIDE: u8 = 1;
/// Fewer members are preferred to more.
pub const LAZY: u8 = 2;
/// Only the end of the run can be an exit.
pub const SURE: u8 = 4;
/// If the run fails, so does every start inside it.
pub const LEADS: u8 = 8;
/// An offset that is tested for an exit may lie inside a character.
pub const SPLITS: u8 = 16;
/// The input may end within the bytes that are tested.
pub const MAY_END: u8 = 32;
/// The same, for the second way of a branch.
pub const OTHER_MAY_END: u8 = 64;
/// A run takes every byte. It shares its bit with [`UNDO`], which is for tags.
pub const TAKES_ALL: u8 = 128;
/// Going back over a tag must restore its slot.
pub const UNDO: u8 = 128;

/// A program of more ops is mostly choices, which a machine makes more quickly.
pub const MANY_OPS: usize = 128;
/// How many runs of a program remember which of their exits have failed.
pub const MEMOS: usize = 6;
/// The most of a count that has none.
pub const UNBOUNDED: u32 = u32::MAX;
/// No exit is tested by a byte that is further ahead.
pub const MAX_OFFSET: u8 = 15;

/// One instruction. An *exit* is an offset from which the bytes at [`View::offsets`] are in the sets `b` and `c`.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "each kind says what they mean")]
pub struct Op {
    pub kind: u8,
    pub small: u8,
    pub a: u16,
    pub b: u16,
    pub c: u16,
    pub x: u64,
    pub y: u64,
}

/// An op as it is stored: its first five fields, then `x`, then `y`.
pub type StoredOp = [[u8; 8]; 3];

impl Op {
    /// What a [`View`] reads.
    pub const fn store(self) -> StoredOp {
        let head = self.kind as u64 | (self.small as u64) << 8 | (self.a as u64) << 16 | (self.b as u64) << 32;
        [(head | (self.c as u64) << 48).to_le_bytes(), self.x.to_le_bytes(), self.y.to_le_bytes()]
    }

    /// The `x` of a run.
    pub const fn pack_count(min: u32, max: u32) -> u64 {
        min as u64 | (max as u64) << 32
    }

    /// The `x` of a branch with a guard.
    pub const fn pack_guard(passed: u16, stop: u16) -> u64 {
        passed as u64 | (stop as u64) << 16 | 1 << 32
    }

    /// The `y` of a run or a start. Neither offset of `offsets` is past [`MAX_OFFSET`].
    pub const fn pack_exits(offsets: [u8; 2], memo: u8) -> u64 {
        offsets[0] as u64 | (offsets[1] as u64) << 8 | (memo as u64) << 16
    }

    /// To add to that `y` if, under the bits that are ignored, the two bytes of an exit have one value each.
    pub const fn pack_exit_bytes(ignored: u8, values: [u8; 2]) -> u64 {
        1 << 24 | (ignored as u64) << 32 | (values[0] as u64) << 40 | (values[1] as u64) << 48
    }

    /// To add to the `y` of a run whose only outsider in ASCII is `byte`, and which has members beyond ASCII.
    pub const fn pack_outsider(byte: u8) -> u64 {
        (128 | byte as u64) << 56
    }
}

/// A stored op, whose fields are read where they are needed. All of them at once would not fit in registers.
#[derive(Clone, Copy, Debug)]
pub struct View<'a>(pub &'a StoredOp);

macro_rules! fields {
    ($($name:ident: $type:ty = $word:literal[$($byte:literal),*];)*) => {$(
        /// The field of this name.
        #[inline(always)]
        pub const fn $name(self) -> $type {
            <$type>::from_le_bytes([$(self.0[$word][$byte]),*])
        }
    )*};
}

impl View<'_> {
    fields! {
        kind: u8 = 0[0];
        small: u8 = 0[1];
        a: u16 = 0[2, 3];
        b: u16 = 0[4, 5];
        c: u16 = 0[6, 7];
        x: u64 = 1[0, 1, 2, 3, 4, 5, 6, 7];
        y: u64 = 2[0, 1, 2, 3, 4, 5, 6, 7];
    }

    /// Whether `small` has a flag.
    #[inline(always)]
    pub const fn has(self, flag: u8) -> bool {
        self.small() & flag != 0
    }

    /// The inverse of [`Op::pack_count`].
    #[inline(always)]
    pub const fn count(self) -> (u32, u32) {
        (self.x() as u32, (self.x() >> 32) as u32)
    }

    /// Two sets. The first way of a branch fails unless the first byte that is not in the one is in the other.
    #[inline(always)]
    pub const fn guard(self) -> Option<(u16, u16)> {
        if self.0[1][4] != 0 { Some((self.x() as u16, (self.x() >> 16) as u16)) } else { None }
    }

    /// The inverse of [`Op::pack_exit_bytes`]. Comparing these is quicker than testing the sets.
    #[inline(always)]
    pub const fn exit_bytes(self) -> Option<(u8, [u8; 2])> {
        let [_, _, _, known, ignored, first, second, _] = &self.0[2];
        if *known != 0 { Some((*ignored, [*first, *second])) } else { None }
    }

    /// The inverse of [`Op::pack_outsider`].
    #[inline(always)]
    pub const fn outsider(self) -> Option<u8> {
        self.0[2][7].checked_sub(128)
    }

    /// How far ahead the two bytes are that tell an exit.
    #[inline(always)]
    pub const fn offsets(self) -> [usize; 2] {
        [self.0[2][0] as usize, self.0[2][1] as usize]
    }

    /// The number of a run's memo. From [`MEMOS`] on, it has none.
    #[inline(always)]
    pub const fn memo(self) -> usize {
        self.0[2][2] as usize
    }
}

/// A set of symbols or of bytes. For each half of them and each low nibble, a byte has one bit for each
/// high nibble. At [`PASSES_HIGH`], 1 says that a vector test takes every byte beyond ASCII, and 0 none.
pub type Set = [u8; PASSES_HIGH + 1];
/// See [`Set`].
pub const PASSES_HIGH: usize = 32;

/// The byte of a set that holds a member, and its bit there.
#[inline(always)]
pub const fn place(member: u8) -> (usize, u8) {
    ((member >> 3 & 16 | member & 15) as usize, 1 << (member >> 4 & 7))
}

/// For each ASCII byte, and last for anything else, the op to go on with, in two bytes.
pub type Switch = [[u8; 2]; 129];
