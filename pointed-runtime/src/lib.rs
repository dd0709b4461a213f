//! The no_std runtime behind pointed-regex.
