//! One example of each way in which a search has been seen to lose badly.

use super::entry::Entry;
use super::entry::Work::{self, Captures, FindIter, IsMatch};
use super::text::Text;

const CLIFFS: [(&str, &str, Work, Text); 9] = [
    ("bounded-gaps", r"Mozilla.{1,200}Mobile.{1,100}(Reader)/(\d+)", Captures, Text::AgentsWithout("Reader")),
    ("end-anchor", r"sleep cause: (.*)$", Captures, Text::Log("Mac")),
    ("common-names", r"(Namoroka|Shiretoko|Minefield)/(\d+)\.(\d+)", Captures, Text::Agents),
    ("common-prefix", r"lin_api_(?i)[a-z0-9]{40}", FindIter, Text::Source),
    ("absent-byte", r"\d+XYZ\w+!", FindIter, Text::Repeated("1XYZ")),
    ("late-literal", r"(\w+)\s*\(([^,]+),\s*(\w+),\s*(\w+),\s*(\w+)\)\s*Zorp", FindIter, Text::Source),
    ("short-lines", "Thunderbird", IsMatch, Text::AgentsCut(100)),
    ("dense-candidates", r"(?:(\d+)[:.])?(\d{1,2})[:.](\d{2})", FindIter, Text::Repeated("8888888:")),
    (
        "caseless-keyword",
        r#"(?i)[\w.-]{0,40}?postmark[ \w.-]{0,16}["']?\s{0,2}[=:]\s{0,2}["']?([a-z0-9]{32})\b"#,
        FindIter,
        Text::Source,
    ),
];

pub fn entries() -> Vec<Entry> {
    CLIFFS.map(|(name, pattern, work, text)| Entry::new(name, pattern, work, text)).into()
}
