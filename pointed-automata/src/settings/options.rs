//! What the user asks for.

/// What to favour.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Optimize {
    /// Tables, fast forms and vector code.
    #[default]
    Speed,
    /// Only `match` machines.
    Size,
}

/// How to compile.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether haystacks are valid UTF-8.
    pub text: bool,
    /// What to favour.
    pub optimize: Optimize,
    /// The most states of one DFA. `None` leaves it to a budget that grows with the pattern.
    pub max_states: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self { text: true, optimize: Optimize::Speed, max_states: None }
    }
}
