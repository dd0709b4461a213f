//! The leaves of an expression: classes, which a point moves over, and assertions, which gate it.

mod class;
mod frequency;
mod gate;
mod look;

pub(crate) use class::Classes;
pub use class::{Class, ClassId, Ranges};
pub(crate) use frequency::{share, share_sought};
pub use gate::Gate;
pub use look::Look;
pub(crate) use look::bytes_of;
pub use pointed_format::symbol::Kind;
