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
    /// Whether an enum reports the groups of its rules.
    pub groups: bool,
    /// Whether `+` after a repeat makes it possessive.
    pub possessive: bool,
    /// Whether `&` is intersection and `~(…)` is complement.
    pub boolean: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            text: true,
            optimize: Optimize::Speed,
            max_states: None,
            groups: false,
            possessive: false,
            boolean: false,
        }
    }
}

impl Options {
    /// Whether anything may stand between a search and the point-set engine, where machines do not.
    pub(crate) fn is_fast(self) -> bool {
        self.optimize == Optimize::Speed && self.max_states != Some(0)
    }
}
