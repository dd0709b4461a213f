//! What each part of the suite measures.

use crate::program::{self, Pattern};
use crate::scratch::{Build, Cost, Library, Scratch};
use crate::sheet::{Sheet, mebibytes, seconds};
use crate::{application, corpus, everyday, hard};
use pointed_bench::table::ratio;

pub struct Part {
    pub name: &'static str,
    pub columns: &'static [&'static str],
    pub run: fn(&mut Sheet),
}

const ALONE: &[&str] = &["crate", "pattern bytes", "check", "release", "peak memory"];

pub const PARTS: [Part; 10] = [
    part("program", &["cost", "pointed", "regex", "commit", "× commit"], application::costs),
    part("everyday", &["build", "no pattern", "20 add", "200 add", "200 over 20"], everyday),
    part("hard", ALONE, hard),
    part("rebar", ALONE, rebar),
    part("many", ALONE, many),
    part("enum", ALONE, large_enum),
    part("corpus", &["family", "patterns", "release, each", "adds, each"], corpus::patterns),
    part("sets", &["enum", "rules", "check", "release", "peak memory", "adds"], corpus::enums),
    part("lexers", &["build", "pointed", "logos", "ratio"], lexers),
    part("cold", &["build", "pointed", "regex", "ratio"], cold),
];

const fn part(name: &'static str, columns: &'static [&str], run: fn(&mut Sheet)) -> Part {
    Part { name, columns, run }
}

/// What 20 and 200 patterns add to a program with none.
fn everyday(sheet: &mut Sheet) {
    for build in [Build::Check, Build::Release] {
        sheet.row(build.name(), || {
            let time = |count| -> Result<f64, String> {
                let patterns = everyday::patterns(count);
                let scratch = program::expressions(&format!("everyday-{count}"), &patterns);
                let cost = scratch.warm(build)?;
                if build == Build::Release {
                    scratch.run()?;
                }
                Ok(cost.time.as_secs_f64())
            };
            let none = time(0)?;
            let (few, many) = (time(20)? - none, time(200)? - none);
            let growth = if few > 0.0 { ratio(many / few) } else { "-".to_owned() };
            Ok(vec![seconds(none), seconds(few), seconds(many), growth])
        });
    }
}

fn hard(sheet: &mut Sheet) {
    for (name, pattern) in hard::patterns() {
        alone(sheet, name, &[pattern], program::expressions);
    }
}

/// Each distinct pattern or set of rules among rebar's rows.
fn rebar(sheet: &mut Sheet) {
    let mut rows = pointed_bench::rebar::definitions();
    rows.dedup_by(|a, b| a.patterns == b.patterns && a.unicode == b.unicode);
    for row in rows {
        let write = if row.is_multi() { program::rules } else { program::expressions };
        alone(sheet, &row.name, &Pattern::from_rebar(&row), write);
    }
}

fn many(sheet: &mut Sheet) {
    let patterns = hard::many();
    let name = format!("{} log and user-agent patterns", patterns.len());
    alone(sheet, &name, &patterns, program::expressions);
}

fn large_enum(sheet: &mut Sheet) {
    let rules = everyday::rules();
    alone(sheet, &format!("enum of {} rules", rules.len()), &rules, program::rules);
}

/// The whole cost of a crate, whose answers are then checked.
fn alone(sheet: &mut Sheet, name: &str, patterns: &[Pattern], write: fn(&str, &[Pattern]) -> Scratch) {
    sheet.row(name, || {
        let scratch = write(name, patterns);
        let costs = [scratch.warm(Build::Check)?, scratch.warm(Build::Release)?];
        scratch.run()?;
        let size: usize = patterns.iter().map(|pattern| pattern.text.len()).sum();
        let [check, release] = costs.map(|cost| seconds(cost.time.as_secs_f64()));
        Ok(vec![size.to_string(), check, release, mebibytes(&costs)])
    });
}

/// The lexers of the `rules` suite, with their dependencies already built.
fn lexers(sheet: &mut Sheet) {
    let lexers = [
        ("json", include_str!("../rules/json_pointed.rs"), include_str!("../rules/json_logos.rs")),
        ("c", include_str!("../rules/c_pointed.rs"), include_str!("../rules/c_logos.rs")),
    ];
    for (name, ours, logos) in lexers {
        for build in [Build::Check, Build::Debug, Build::Release] {
            sheet.row(&format!("{name}, {}", build.name()), || {
                let ours = program::lexer(&format!("{name}-pointed"), Library::Pointed, ours);
                let logos = program::lexer(&format!("{name}-logos"), Library::Logos, logos);
                Ok(beside(ours.warm(build)?, logos.warm(build)?))
            });
        }
    }
}

/// A program of one pattern, dependencies included.
/// Cargo builds a path dependency incrementally in debug, which makes its first build dearer.
fn cold(sheet: &mut Sheet) {
    let rows = [
        ("debug, from git", Build::Debug, Library::PointedFromGit("HEAD")),
        ("debug, from a path", Build::Debug, Library::Pointed),
        ("release", Build::Release, Library::Pointed),
    ];
    for (name, build, library) in rows {
        sheet.row(name, || {
            let ours = program::one_pattern("cold-pointed", library);
            let regex = program::one_pattern("cold-regex", Library::Regex);
            let mut best = (ours.cold(build)?, regex.cold(build)?);
            for _ in 0..2 {
                best.0.time = best.0.time.min(ours.cold(build)?.time);
                best.1.time = best.1.time.min(regex.cold(build)?.time);
            }
            Ok(beside(best.0, best.1))
        });
    }
}

fn beside(ours: Cost, peer: Cost) -> Vec<String> {
    let (ours, peer) = (ours.time.as_secs_f64(), peer.time.as_secs_f64());
    vec![seconds(ours), seconds(peer), ratio(peer / ours)]
}
