//! What an enum of rules can do. Its generated methods call the functions here.

mod groups;
mod lex_error;
mod lexer;
mod machines;
mod sets;

pub use groups::{RuleCaptures, RuleGroups, rule_captures};
pub use lex_error::LexError;
pub(crate) use lex_error::Why;
pub(crate) use lexer::next_token;
pub use lexer::{Lexer, Lexicon, Place, Tokens};
pub(crate) use machines::is_gated;
pub use machines::{RuleMachines, Rules};
pub use sets::{MatchingRules, RuleMatches, classify, matching_rules, rule_matches};
pub(crate) use sets::{Progress, first_token, next_match};
