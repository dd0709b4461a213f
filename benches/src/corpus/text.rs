//! The haystacks.

use crate::source;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

const SOURCE_SIZE: usize = 2_000_000;
const REPEATED_SIZE: usize = 200_000;

static SOURCE: LazyLock<String> = LazyLock::new(|| {
    let library = source::python_library().expect("the corpus's benchmarks and tests need `python3`");
    let bytes = source::gather(vec![library], "py", SOURCE_SIZE);
    String::from_utf8_lossy(&bytes[..bytes.len().min(SOURCE_SIZE)]).into_owned()
});

/// What a pattern is run on. Its `Debug` form is the expression that builds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Text {
    /// Each user-agent string.
    Agents,
    /// Each user-agent string that lacks a word.
    AgentsWithout(&'static str),
    /// The user-agent strings, joined and cut into lines of this many bytes.
    AgentsCut(usize),
    /// Each line of a system's log.
    Log(&'static str),
    /// 2 MB of Python's standard library, as one haystack.
    Source,
    /// Each line of that.
    SourceLines,
    /// 1 MB of documentation, as one haystack.
    Markdown,
    /// Each line of that.
    MarkdownLines,
    /// The same, of which a benchmark keeps the lines that its pattern matches.
    MarkdownHits,
    /// 200 kB of one piece over and over, as one haystack.
    Repeated(&'static str),
}

impl Text {
    /// The text as one buffer.
    pub fn read(self, folder: &Path) -> String {
        let agents = || read(folder, "agents/strings.txt");
        match self {
            Self::Agents => agents(),
            Self::AgentsWithout(word) => agents().split_inclusive('\n').filter(|line| !line.contains(word)).collect(),
            Self::AgentsCut(length) => {
                let chars: Vec<_> = agents().replace('\n', " ").chars().filter(char::is_ascii).collect();
                chars.chunks_exact(length).flat_map(|line| line.iter().chain(&['\n'])).collect()
            }
            Self::Log(system) => read(folder, &format!("logs/{system}.log")),
            Self::Source | Self::SourceLines => SOURCE.clone(),
            Self::Markdown | Self::MarkdownLines | Self::MarkdownHits => read(folder, "rust/markdown.md"),
            Self::Repeated(piece) => piece.repeat(REPEATED_SIZE / piece.len()),
        }
    }

    /// The haystacks in what [`Text::read`] gave. Lines lose their LF or CRLF.
    pub fn haystacks(self, buffer: &str) -> Vec<&str> {
        match self {
            Self::Source | Self::Markdown | Self::Repeated(_) => vec![buffer],
            _ => buffer.lines().collect(),
        }
    }
}

pub(super) fn read(folder: &Path, file: &str) -> String {
    let path = folder.join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}
