//! The ways in which a call can be answered. The macro chooses one for each kind of call.

/// How the leftmost match is found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    /// Every match starts at the start of the haystack, so there is one attempt.
    Anchored,
    /// It also ends at the end, so a search is a full match.
    Whole,
    /// Every match ends at the end of the haystack, and the reverse DFA reads back from there.
    ReverseAnchored,
    /// The same in a long haystack, and `Candidates` in a short one, where that could read all of it.
    ReverseAnchoredIfLong,
    /// One pass of the unanchored DFA finds the end of the match, and the reverse DFA its start.
    Unanchored,
    /// An attempt at each place that the prefilter suggests, and `Unanchored` wherever too many fail.
    Candidates,
}

/// Which DFAs have all their states, so that they need no help but that of keepers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dfas {
    /// All that the strategy uses.
    All,
    /// Only the anchored one. An unanchored pass may come to the point-set engine.
    Anchored,
    /// None, but the anchored one has its nearest states. The backtracker makes the attempts.
    Partial,
    /// The anchored one was not built at all.
    None,
}

/// How a question about several rules is answered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum By {
    /// By machines for all the rules together, or the point-set engine on their joint program.
    Joint,
    /// By a set, in which each rule is searched for by itself.
    Set,
}

/// The strategy of each call on an enum.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "they are the methods of these names")]
pub struct Strategies {
    pub lex: By,
    pub classify: By,
    pub matches: By,
    pub find_iter: By,
}
