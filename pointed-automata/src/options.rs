//! What the user asks for, and the budgets that follow from it.

use crate::dfa::{Budget, Role};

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

impl Options {
    /// The budget for one machine of a program with so many nodes.
    ///
    /// An ordinary DFA is about as large as its pattern, so a budget in proportion drops a
    /// hopeless one early. The machines that start at one offset do most of the work at run time
    /// and get more. A million steps take some 30 ms unoptimised.
    pub(crate) fn budget(&self, role: Role, nodes: usize, backwards: bool) -> Budget {
        const MOST_WORK: usize = 24_000_000;
        let leading = matches!(role, Role::Anchored | Role::AllRules) || (role == Role::Longest && !backwards);
        let speed = self.optimize == Optimize::Speed;
        let work = match role {
            _ if self.max_states.is_some() => 2 * MOST_WORK,
            _ if leading => (300_000 + 1_000 * nodes).min(MOST_WORK),
            Role::Full | Role::Tagged => (200_000 + 500 * nodes).min(MOST_WORK / 3),
            _ => (150_000 + 200 * nodes).min(MOST_WORK / 12),
        };
        // Past twice the pattern's size, a `match` takes more flash than the point-set engine.
        let states = self.max_states.unwrap_or(if speed { usize::MAX } else { 128 + 2 * nodes });
        Budget { states, work, partial: speed && (leading || role == Role::Sweep) }
    }
}
