//! A bar for every row that `regex` ran. The axis is logarithmic and bars grow from 1×, so a loss
//! is drawn as long as the same win.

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

struct Section {
    title: String,
    bars: Vec<(String, f64)>,
}

/// The axis, as powers of two.
struct Scale {
    low: i32,
    high: i32,
}

impl Scale {
    fn around(sections: &[Section]) -> Self {
        let bars = sections.iter().flat_map(|section| &section.bars);
        let powers = bars.map(|bar| bar.1.log2());
        Self { low: powers.clone().fold(-1.0, f64::min).floor() as i32, high: powers.fold(1.0, f64::max).ceil() as i32 }
    }

    fn x(&self, speedup: f64) -> f64 {
        let share = (speedup.log2() - f64::from(self.low)) / f64::from(self.high - self.low);
        AXIS.0 + share * (AXIS.1 - AXIS.0)
    }
}

pub fn draw(tables: &[(String, Table)]) -> String {
    let sections = sections(tables);
    let scale = Scale::around(&sections);
    let lines: usize = sections.iter().map(|section| section.bars.len() + 2).sum();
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
        for (name, speedup) in &section.bars {
            y += LINE;
            svg.extend(bar(&scale, y, name, *speedup));
        }
        y += LINE;
    }
    svg.join("\n") + "\n</svg>\n"
}

fn sections(tables: &[(String, Table)]) -> Vec<Section> {
    let mut sections = Vec::new();
    for (suite, table) in tables {
        let rows = results::from_table(table).unwrap_or_default();
        for (set, members) in summary::sections(&rows) {
            let bars: Vec<_> =
                (members.iter()).filter_map(|row| Some((row.label.title(), row.speedup(REGEX)?))).collect();
            if bars.is_empty() {
                continue;
            }
            let mean = ratio(summary::geometric_mean(bars.iter().map(|bar| bar.1)));
            let name = if suite == set { suite.clone() } else { format!("{suite}, {set}") };
            let title = format!("{name}: geometric mean {mean}");
            sections.push(Section { title, bars });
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

fn bar(scale: &Scale, y: f64, name: &str, speedup: f64) -> [String; 3] {
    let (level, end) = (scale.x(1.0), scale.x(speedup));
    let (left, width, top) = (level.min(end), (end - level).abs(), y - 9.5);
    let (colour, offset, anchor) = match speedup >= 1.0 {
        true => (FASTER, 4.0, r#"text-anchor="start""#),
        false => (SLOWER, -4.0, r#"text-anchor="end""#),
    };
    [
        text(LABELS_END, y, r#"text-anchor="end""#, name),
        format!(r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="11" fill="{colour}"/>"#),
        text(end + offset, y, anchor, &ratio(speedup)),
    ]
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y}" {attributes}>{content}</text>"#)
}
