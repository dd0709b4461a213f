//! A table whose shift is known only at run time.

use pointed_automata::encode;
use pointed_format::machine::Exits;
use pointed_runtime::generated::{Machine, Table};

use crate::parts::leak;

/// The methods of [`Machine`], whose constants keep it from being a trait object.
trait Steps {
    fn looks_behind(&self) -> bool;
    fn start(&self, behind: Option<usize>) -> usize;
    fn step(&self, state: usize, symbol: usize) -> (usize, usize);
    fn at_end(&self, state: usize) -> usize;
    fn flags(&self, state: usize) -> usize;
    fn question(&self, state: usize) -> Option<(usize, [usize; 2])>;
    fn is_explored(&self) -> bool;
    fn exits(&self, state: usize) -> Option<&Exits>;
}

/// Writes those methods as calls of the same ones on `$inner`.
macro_rules! forward {
    ($trait:ident, |$this:ident| $inner:expr) => {
        forward! {
            $trait, $this, $inner;
            looks_behind() -> bool;
            start(behind: Option<usize>) -> usize;
            step(state: usize, symbol: usize) -> (usize, usize);
            at_end(state: usize) -> usize;
            flags(state: usize) -> usize;
            question(state: usize) -> Option<(usize, [usize; 2])>;
            is_explored() -> bool;
            exits(state: usize) -> Option<&Exits>;
        }
    };
    ($trait:ident, $this:ident, $inner:expr; $($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        fn $name(&$this, $($argument: $type),*) -> $output {
            $trait::$name($inner, $($argument),*)
        }
    )*};
}

impl<const COMPLETE: bool, const SHIFT: u32> Steps for Table<COMPLETE, SHIFT> {
    forward!(Machine, |self| self);
}

/// The runtime's table for any shift.
pub struct AnyShift<const COMPLETE: bool>(&'static dyn Steps);

impl<const COMPLETE: bool> Machine for AnyShift<COMPLETE> {
    const COMPLETE: bool = COMPLETE;
    const TUNED: bool = Table::<COMPLETE, 0>::TUNED;

    forward!(Steps, |self| self.0);
}

impl<const COMPLETE: bool> AnyShift<COMPLETE> {
    pub const EMPTY: Self = Self(&Table::<COMPLETE, 0>::new(&[], &[], &[], 0, false));

    pub fn new(columns: &'static [u8], table: &encode::Table) -> Self {
        let (rows, exits, (verdicts, is_explored)) =
            (leak(&table.rows), leak(&table.exits), table.asks.unwrap_or_default());
        macro_rules! shifted {
            ($($shift:literal)*) => {
                match table.shift {
                    $($shift => Self(Box::leak(Box::new(
                        Table::<COMPLETE, $shift>::new(columns, rows, exits, table.start, table.looks_behind)
                            .asking(verdicts, is_explored),
                    ))),)*
                    shift => unreachable!("no table is shifted by {shift}"),
                }
            };
        }
        shifted!(0 1 2 3 4 5 6 7 8)
    }
}
