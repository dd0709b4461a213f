//! Turns a pattern into automata for pointed-regex.
