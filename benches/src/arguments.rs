//! The command line of a suite.

/// The words after `--`. A row runs if its name holds any of them, or if there are none.
pub struct Filter(Vec<String>);

impl Filter {
    /// Reads the command line, and exits unless `cargo bench` is the caller:
    /// `cargo test --all-targets` also starts the suites, unoptimised.
    pub fn from_arguments() -> Self {
        let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with('-'));
        if !flags.iter().any(|flag| flag == "--bench") {
            std::process::exit(0);
        }
        Self(words)
    }

    /// The words that were given.
    pub fn words(&self) -> &[String] {
        &self.0
    }

    /// Whether the row of this name should run.
    pub fn wants(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| name.contains(word))
    }
}
