//! The results as Markdown, with a heading for each suite.

use pointed_bench::results::{self, Row};
use pointed_bench::summary;
use pointed_bench::table::{Table, escape_markdown};

const PREFACE: &str = "\
# Every benchmark row

`cargo run -p pointed-bench` writes this file. [The performance page](../docs/performance.md) names the
machine and sums the rows up, and [the README](README.md) gives the method.

A ratio is the peer's time over ours: above 1, we are the faster.
";

pub fn page(tables: &[(String, Table)]) -> String {
    let mut blocks = vec![PREFACE.to_owned()];
    for (name, table) in tables {
        blocks.push(format!("## {}\n", escape_markdown(name)));
        match results::from_table(table) {
            Some(rows) => blocks.extend(comparison(&rows)),
            None => blocks.push(table.without_blank_columns().markdown()),
        }
    }
    blocks.join("\n")
}

fn comparison(rows: &[Row]) -> Vec<String> {
    let mut blocks = vec![summary::means(rows).markdown()];
    for (set, members) in summary::sections(rows) {
        blocks.push(format!("### {}\n", escape_markdown(set)));
        blocks.push(summary::times(&members).markdown());
    }
    let absences = summary::absences(rows);
    blocks.extend(absences.iter().map(|line| format!("{}.\n", escape_markdown(line))));
    blocks
}
