//! What the user asks for.

/// What to favour.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Optimize {
    /// Tables, shortcuts and vector code.
    #[default]
    Speed,
    /// Only `match` machines.
    Size,
}

/// What can stand before the machines.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the plan describes them")]
pub enum Shortcut {
    Fixed,
    Masks,
    Outline,
    Prefilter,
    Required,
    Index,
    Walk,
    Backtracker,
    Lexer,
}

/// Overrules the planner, with one bit for each [`Shortcut`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Forced {
    /// These are used wherever they are correct, be they quick or not.
    pub on: u16,
    /// These are never used.
    pub off: u16,
}

impl Forced {
    pub(crate) fn is_on(self, shortcut: Shortcut) -> bool {
        self.on >> shortcut as u16 & 1 == 1
    }

    pub(crate) fn is_off(self, shortcut: Shortcut) -> bool {
        self.off >> shortcut as u16 & 1 == 1
    }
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
    /// For tests. The macro never sets it.
    pub forced: Forced,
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
            forced: Forced::default(),
        }
    }
}

impl Options {
    /// Whether anything may stand between a search and the point-set engine, where machines do not.
    pub(crate) fn is_fast(self) -> bool {
        self.optimize == Optimize::Speed && self.max_states != Some(0)
    }
}
