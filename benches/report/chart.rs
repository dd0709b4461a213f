//! A bar for every row that `regex` ran, or in the largest suites a dot. The axis is logarithmic
//! and bars grow from 1×, so a loss is drawn as long as the same win.

use pointed_bench::engine::REGEX;
use pointed_bench::table::{Table, ratio};
use pointed_bench::{results, summary};

const WIDTH: f64 = 880.0;
const LABELS_END: f64 = 300.0;
/// Both ends leave room for the figure beside the longest bar.
const AXIS: (f64, f64) = (LABELS_END + 55.0, WIDTH - 60.0);
const LINE: f64 = 15.0;
const TOP: f64 = 84.0;
const FASTER: &str = "#2b6cb0";
const SLOWER: &str = "#dd6b20";

/// The suites with too many rows for a line each.
const DOTTED: [&str; 2] = ["corpus", "sets"];
/// Dots stretch the axis no further than this, or a few huge wins would squeeze all the rest.
const FARTHEST_DOT: f64 = 64.0;

struct Section {
    title: String,
    lines: Vec<(String, Figure)>,
}

enum Figure {
    Bar(f64),
    Strip(Vec<f64>),
}

/// The axis, as powers of two.
struct Scale {
    low: i32,
    high: i32,
}

impl Scale {
    fn around(sections: &[Section]) -> Self {
        let speedups = sections.iter().flat_map(|section| &section.lines).flat_map(|(_, figure)| match figure {
            Figure::Bar(speedup) => vec![*speedup],
            Figure::Strip(speedups) => speedups.iter().map(|speedup| speedup.min(FARTHEST_DOT)).collect(),
        });
        let powers = speedups.map(f64::log2);
        Self { low: powers.clone().fold(-1.0, f64::min).floor() as i32, high: powers.fold(1.0, f64::max).ceil() as i32 }
    }

    fn x(&self, speedup: f64) -> f64 {
        let share = (speedup.log2() - f64::from(self.low)) / f64::from(self.high - self.low);
        AXIS.0 + share.min(1.0) * (AXIS.1 - AXIS.0)
    }
}

pub fn draw(tables: &[(String, Table)]) -> String {
    let sections = sections(tables);
    let scale = Scale::around(&sections);
    let lines: usize = sections.iter().map(|section| section.lines.len() + 2).sum();
    let bottom = TOP + LINE * lines as f64;
    let height = bottom + 30.0;
    let title = "Speed of pointed-regex relative to the regex crate";
    let key = "regex's time over ours, on a logarithmic axis: right of 1× is faster, left is slower";
    let mut svg = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="11" role="img">"#
        ),
        format!("<title>{title}</title>"),
        // Opaque, so that it reads on a dark page too.
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        text(16.0, 28.0, r#"font-size="16" font-weight="bold""#, title),
        text(16.0, 47.0, r#"font-size="12""#, key),
    ];
    svg.extend(grid(&scale, bottom));
    let mut y = TOP;
    for section in &sections {
        svg.push(text(16.0, y + LINE - 2.0, r#"font-weight="bold""#, &section.title));
        y += LINE;
        for (name, figure) in &section.lines {
            y += LINE;
            svg.push(text(LABELS_END, y, r#"text-anchor="end""#, name));
            match figure {
                Figure::Bar(speedup) => svg.extend(bar(&scale, y, *speedup)),
                Figure::Strip(speedups) => svg.extend(strip(&scale, y, speedups)),
            }
        }
        y += LINE;
    }
    svg.join("\n") + "\n</svg>\n"
}

fn sections(tables: &[(String, Table)]) -> Vec<Section> {
    let mut sections = Vec::new();
    for (suite, table) in tables {
        let rows = results::from_table(table).unwrap_or_default();
        let mut strips = Vec::new();
        for (set, members) in summary::sections(&rows) {
            let (titles, speedups): (Vec<_>, Vec<_>) =
                members.iter().filter_map(|row| Some((row.label.title(), row.speedup(REGEX)?))).unzip();
            if speedups.is_empty() {
                continue;
            }
            if DOTTED.contains(&suite.as_str()) {
                strips.push((set.to_owned(), Figure::Strip(speedups)));
                continue;
            }
            let mean = ratio(summary::geometric_mean(speedups.iter().copied()));
            let name = if suite == set { suite.clone() } else { format!("{suite}, {set}") };
            let lines = titles.into_iter().zip(speedups.into_iter().map(Figure::Bar)).collect();
            sections.push(Section { title: format!("{name}: geometric mean {mean}"), lines });
        }
        if !strips.is_empty() {
            let title = format!(
                "{suite}: a dot for each row, hollow if past the axis; the stroke and the figure are the median"
            );
            sections.push(Section { title, lines: strips });
        }
    }
    sections
}

fn grid(scale: &Scale, bottom: f64) -> Vec<String> {
    let stride = (scale.high - scale.low) / 12 + 1;
    let tick = |power: i32| {
        let x = scale.x(2f64.powi(power));
        let colour = if power == 0 { "#333" } else { "#e2e2e2" };
        let label = match power {
            0.. => format!("{}×", 2f64.powi(power)),
            _ => format!("1/{}×", 2f64.powi(-power)),
        };
        [
            format!(r#"<path d="M{x:.1} {TOP}V{bottom}" stroke="{colour}"/>"#),
            text(x, TOP - 6.0, r#"text-anchor="middle""#, &label),
            text(x, bottom + 15.0, r#"text-anchor="middle""#, &label),
        ]
    };
    (scale.low..=scale.high).filter(|power| power % stride == 0).flat_map(tick).collect()
}

fn bar(scale: &Scale, y: f64, speedup: f64) -> [String; 2] {
    let (level, end) = (scale.x(1.0), scale.x(speedup));
    let (left, width, top) = (level.min(end), (end - level).abs(), y - 9.5);
    let (colour, offset, anchor) = match speedup >= 1.0 {
        true => (FASTER, 4.0, r#"text-anchor="start""#),
        false => (SLOWER, -4.0, r#"text-anchor="end""#),
    };
    [
        format!(r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="11" fill="{colour}"/>"#),
        text(end + offset, y, anchor, &ratio(speedup)),
    ]
}

fn strip(scale: &Scale, y: f64, speedups: &[f64]) -> Vec<String> {
    let dot = |(index, &speedup): (usize, &f64)| {
        // Three levels keep equal rows from hiding each other.
        let (x, y) = (scale.x(speedup), y - 7.0 + 3.0 * (index % 3) as f64);
        let colour = if speedup >= 1.0 { FASTER } else { SLOWER };
        let fill = if speedup.log2() > f64::from(scale.high) { "none" } else { colour };
        format!(r#"<circle cx="{x:.1}" cy="{y}" r="2" fill="{fill}" stroke="{colour}" opacity="0.6"/>"#)
    };
    let median = summary::median(speedups.iter().copied());
    let stroke = format!(r#"<path d="M{:.1} {}v12" stroke="black" stroke-width="2"/>"#, scale.x(median), y - 10.0);
    let figure = text(WIDTH - 8.0, y, r#"text-anchor="end""#, &ratio(median));
    speedups.iter().enumerate().map(dot).chain([stroke, figure]).collect()
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y}" {attributes}>{content}</text>"#)
}
