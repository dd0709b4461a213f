//! The procedural macro behind pointed-regex.
