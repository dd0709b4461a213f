//! A grid of text, as columns for a terminal, as TSV and as Markdown.

/// A header line, then the rows.
pub struct Table(Vec<Vec<String>>);

impl Table {
    /// A table with no rows yet.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self(Vec::new());
        table.push(header);
        table
    }

    /// Reads what [`Table::tsv`] wrote.
    pub fn parse(tsv: &str) -> Self {
        let mut lines = tsv.lines();
        let mut table = Self::new(lines.next().unwrap_or("").split('\t'));
        lines.for_each(|line| table.push(line.split('\t')));
        table
    }

    /// Adds a row. Tabs and line breaks in a cell become spaces.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        let cells = cells.map(|cell| cell.replace(['\t', '\n', '\r'], " "));
        self.0.push(cells.collect());
    }

    /// The names of the columns.
    pub fn header(&self) -> &[String] {
        &self.0[0]
    }

    /// The rows under the header.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.0[1..]
    }

    /// Tab-separated values.
    pub fn tsv(&self) -> String {
        self.0.iter().map(|row| row.join("\t") + "\n").collect()
    }

    /// The table less its columns that have nothing under the header.
    pub fn without_blank_columns(&self) -> Self {
        let is_used = |&column: &usize| self.rows().iter().any(|row| !row[column].is_empty());
        let used: Vec<_> = (0..self.header().len()).filter(is_used).collect();
        let keep = |row: &Vec<String>| used.iter().map(|&column| row[column].clone()).collect();
        Self(self.0.iter().map(keep).collect())
    }

    /// Aligned columns.
    pub fn plain(&self) -> String {
        let mut lines = vec![String::new(); self.0.len()];
        for column in 0..self.header().len() {
            let cells = self.0.iter().map(|row| row[column].as_str());
            let width = cells.clone().map(|cell| cell.chars().count()).max();
            let (width, numeric) = (width.unwrap_or(0), self.is_numeric(column));
            for (line, cell) in lines.iter_mut().zip(cells) {
                *line += &match numeric {
                    true => format!("{cell:>width$}  "),
                    false => format!("{cell:width$}  "),
                };
            }
        }
        (lines.iter().map(|line| format!("{}\n", line.trim_end()))).collect()
    }

    /// A Markdown table.
    pub fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let row = |row: &[String]| line(row.iter().map(|cell| escape_markdown(cell)).collect());
        let rule =
            (0..self.header().len()).map(|column| if self.is_numeric(column) { "---:" } else { "---" }.to_owned());
        let body: String = self.rows().iter().map(|cells| row(cells)).collect();
        row(self.header()) + &line(rule.collect()) + &body
    }

    fn is_numeric(&self, column: usize) -> bool {
        let is_figure = |cell: &str| {
            let number = cell.split([' ', '×']).next();
            cell == "-" || number.is_some_and(|number| number.parse::<f64>().is_ok())
        };
        column > 0 && self.rows().iter().all(|row| is_figure(&row[column]))
    }
}

/// Keeps text from being read as Markdown.
pub fn escape_markdown(text: &str) -> String {
    let escape = |c: char| r"\`*_[]<>|&~$".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}

/// A time with three significant digits.
pub fn duration(nanos: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let unit = units.into_iter().find(|&(scale, _)| nanos >= scale);
    let (scale, unit) = unit.unwrap_or((1.0, "ns"));
    format!("{} {unit}", figure(nanos / scale))
}

/// A ratio with three significant digits, or a few decimals below one.
pub fn ratio(value: f64) -> String {
    format!("{}×", figure(value))
}

fn figure(value: f64) -> String {
    let decimals = match value {
        100.0.. => 0,
        10.0.. => 1,
        0.1.. => 2,
        _ => 3,
    };
    format!("{value:.decimals$}")
}
