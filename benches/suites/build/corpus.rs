//! What other people's patterns cost to build, alone and as rule sets.

use crate::program::{self, Pattern};
use crate::scratch::{Build, Scratch};
use crate::sheet::{Sheet, mebibytes, seconds};
use pointed_bench::corpus::families::FAMILIES;
use pointed_bench::corpus::sets;
use pointed_bench::corpus::settings::{Half, Settings};

const SAMPLE: usize = 24;

/// What one pattern of a sample adds to a program with none, on average.
pub fn patterns(sheet: &mut Sheet) {
    let Some(settings) = settings() else { return };
    sheet.is_partial |= settings.half != Half::Report;
    for family in FAMILIES.iter().filter(|family| ["device", "secrets"].contains(&family.name)) {
        sheet.row(family.name, || {
            let patterns = Vec::from_iter(family.sample(&settings).into_iter().map(|it| Pattern::on_text(it.pattern)));
            let (empty_time, empty_size) = empty()?;
            let (time, size) = release(&program::expressions(&format!("corpus-{}", family.name), &patterns))?;
            let count = patterns.len() as f64;
            Ok(vec![count.to_string(), seconds((time - empty_time) / count), kilobytes((size - empty_size) / count)])
        });
    }
}

/// The agent sets, the secrets, and the largest set of templates.
pub fn enums(sheet: &mut Sheet) {
    let Some(settings) = settings() else { return };
    let (templates, mut large): (Vec<_>, Vec<_>) = sets::all().into_iter().partition(|set| set.group == "templates");
    large.extend(templates.into_iter().max_by_key(|set| set.rules(&settings).len()));
    for set in large {
        sheet.row(set.name, || {
            let rules = Vec::from_iter(set.rules(&settings).into_iter().map(Pattern::on_text));
            let scratch = program::set(&format!("set-{}", set.name), &rules);
            let costs = [scratch.warm(Build::Check)?, scratch.warm(Build::Release)?];
            scratch.run()?;
            let added = scratch.stripped_size()? as f64 - empty()?.1;
            let [check, release] = costs.map(|cost| seconds(cost.time.as_secs_f64()));
            Ok(vec![rules.len().to_string(), check, release, mebibytes(&costs), kilobytes(added)])
        });
    }
}

pub fn settings() -> Option<Settings> {
    let settings = Settings::from_environment(SAMPLE, Half::Report);
    if settings.is_none() {
        println!("skipping the corpus's rows: CORPUS_DIR is not set");
    }
    settings
}

fn empty() -> Result<(f64, f64), String> {
    release(&program::expressions("corpus-none", &[]))
}

/// Seconds to build and bytes once stripped, of a program whose answers are right.
fn release(scratch: &Scratch) -> Result<(f64, f64), String> {
    let cost = scratch.warm(Build::Release)?;
    scratch.run()?;
    Ok((cost.time.as_secs_f64(), scratch.stripped_size()? as f64))
}

pub fn kilobytes(bytes: f64) -> String {
    format!("{:.1} kB", bytes / 1000.0)
}
