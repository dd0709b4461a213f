//! Writes a scratch crate and times Cargo on it.

use pointed_bench::results::{checkout, folder};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

/// A build is repeated, to keep the best, only while the repeats stay this cheap.
const REPEAT_BUDGET: Duration = Duration::from_secs(4);
const MOST_REPEATS: usize = 3;
const TIME_LIMIT_SECONDS: &str = "600";
const TIMED_OUT: i32 = 124;

#[derive(Clone, Copy)]
pub enum Library {
    Pointed,
    /// A commit of this checkout.
    PointedFromGit(&'static str),
    Regex,
    Logos,
}

impl Library {
    fn dependency(self) -> String {
        match self {
            Self::Pointed => format!("pointed-regex = {{ path = {:?} }}", checkout()),
            Self::PointedFromGit("HEAD") => {
                format!("pointed-regex = {{ git = {:?} }}", format!("file://{}", checkout().display()))
            }
            Self::PointedFromGit(commit) => {
                format!(
                    "pointed-regex = {{ git = {:?}, rev = {commit:?} }}",
                    format!("file://{}", checkout().display())
                )
            }
            Self::Regex => r#"regex = "1.13""#.to_owned(),
            Self::Logos => r#"logos = "0.16""#.to_owned(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Check,
    Debug,
    Release,
}

impl Build {
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }

    fn subcommand(self) -> &'static str {
        if self == Self::Check { "check" } else { "build" }
    }

    fn profile(self) -> [&'static str; 2] {
        ["--profile", if self == Self::Release { "release" } else { "dev" }]
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    /// Seconds on all processors together. Needs GNU `time`.
    pub processor: Option<f64>,
    /// Of the largest process, which is rustc in all but the smallest builds. Needs GNU `time`.
    pub peak_kib: Option<u64>,
}

/// A crate that stays on disk afterwards, to be profiled.
pub struct Scratch {
    /// Its own, or Cargo would confuse the crates that share a target folder.
    package: String,
    root: PathBuf,
}

impl Scratch {
    pub fn new(name: &str, library: Library, source: &str) -> Self {
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let package = format!("scratch-{name}");
        let root = folder().join("scratch").join(name);
        let manifest = format!(
            "[package]\nname = \"{package}\"\nedition = \"2024\"\n\n\
             [dependencies]\n{}\n\n[workspace]\n",
            library.dependency()
        );
        let scratch = Self { package, root };
        fs::create_dir_all(scratch.root.join("src")).expect("the target folder is writable");
        scratch.write("Cargo.toml", &manifest);
        scratch.write("src/main.rs", source);
        // The same versions as the workspace; without a lock file Cargo picks its own.
        let lock = fs::read_to_string(checkout().join("Cargo.lock"));
        lock.iter().for_each(|lock| scratch.write("Cargo.lock", lock));
        scratch
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.root.join(file), text).expect("the target folder is writable");
    }

    /// The cost of this crate alone, with no incremental cache, its dependencies being built.
    pub fn warm(&self, build: Build) -> Result<Cost, String> {
        let target = scratch_target();
        let source = fs::read_to_string(self.root.join("src/main.rs")).expect("it was written");
        self.write("src/main.rs", "fn main() {}\n");
        let prepared = self.timed(&target, build);
        self.write("src/main.rs", &source);
        prepared?;
        best(|| {
            let [flag, profile] = build.profile();
            self.cargo(&[], &target, &["clean", "-p", &self.package, flag, profile])?;
            self.timed(&target, build)
        })
    }

    /// The cost of building again after [`Scratch::warm`], once `main.rs` is as `edit` makes it.
    pub fn again(&self, build: Build, edit: impl Fn(&str) -> String) -> Result<Cost, String> {
        best(|| {
            let source = fs::read_to_string(self.root.join("src/main.rs")).expect("it was written");
            self.write("src/main.rs", &edit(&source));
            self.timed(&scratch_target(), build)
        })
    }

    /// What the program that was last built prints, and its best time.
    pub fn output(&self, build: Build) -> Result<(Vec<u8>, Duration), String> {
        let program = scratch_target().join(build.name()).join(&self.package);
        let run = |_| {
            let start = Instant::now();
            let output = Command::new(&program).current_dir(&self.root).output().map_err(|error| error.to_string())?;
            if output.status.success() { Ok((output.stdout, start.elapsed())) } else { Err(output.status.to_string()) }
        };
        (1..MOST_REPEATS).map(run).try_fold(run(0)?, |best, other| other.map(|other| best.min(other)))
    }

    /// The cost from an empty target folder, downloads aside.
    pub fn cold(&self, build: Build) -> Result<Cost, String> {
        let target = self.root.join("target");
        self.cargo(&[], &target, &["fetch"])?;
        self.cargo(&[], &target, &["clean"])?;
        self.timed(&target, build)
    }

    /// Runs the program that [`Scratch::warm`] last built in release.
    pub fn run(&self) -> Result<(), String> {
        self.cargo(&[], &scratch_target(), &["run", "--release"])
    }

    /// The bytes of that program without its symbols. Needs `strip`.
    pub fn stripped_size(&self) -> Result<u64, String> {
        let (program, stripped) = (scratch_target().join("release").join(&self.package), self.root.join("stripped"));
        match Command::new("strip").arg("-o").args([&stripped, &program]).status() {
            Ok(status) if status.success() => Ok(fs::metadata(stripped).expect("strip wrote it").len()),
            Ok(status) => Err(format!("strip failed: {status}")),
            Err(error) => Err(format!("cannot run strip: {error}")),
        }
    }

    fn timed(&self, target: &Path, build: Build) -> Result<Cost, String> {
        let meter: &[&str] = match is_gnu("time") {
            true => &["time", "--format=%M %U %S", "--output=peak"],
            false => &[],
        };
        let [flag, profile] = build.profile();
        let start = Instant::now();
        self.cargo(meter, target, &[build.subcommand(), flag, profile])?;
        let time = start.elapsed();
        let report = fs::read_to_string(self.root.join("peak")).unwrap_or_default();
        let figures: Vec<f64> = report.split_whitespace().filter_map(|figure| figure.parse().ok()).collect();
        let [peak_kib, user, system] = figures[..] else { return Ok(Cost { time, processor: None, peak_kib: None }) };
        Ok(Cost { time, processor: Some(user + system), peak_kib: Some(peak_kib as u64) })
    }

    fn cargo(&self, meter: &[&str], target: &Path, arguments: &[&str]) -> Result<(), String> {
        let mut words = meter.to_vec();
        if is_gnu("timeout") {
            words.extend(["timeout", TIME_LIMIT_SECONDS]);
        }
        words.extend([env!("CARGO"), "--quiet"]);
        let mut command = Command::new(words[0]);
        for (name, _) in env::vars_os() {
            if name.to_str().is_some_and(alters_builds) {
                command.env_remove(name);
            }
        }
        let output = (command.args(&words[1..]).args(arguments))
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", target)
            .output()
            .map_err(|error| format!("cannot run cargo: {error}"))?;
        let log = String::from_utf8_lossy(&output.stderr);
        let error = log.lines().find(|line| line.starts_with("error"));
        match output.status.code() {
            Some(0) => Ok(()),
            Some(TIMED_OUT) => Err(format!("no result in {TIME_LIMIT_SECONDS} s")),
            _ => Err(match error.or(log.lines().find(|line| !line.is_empty())) {
                Some(line) => line.chars().take(120).collect(),
                None => output.status.to_string(),
            }),
        }
    }
}

fn scratch_target() -> PathBuf {
    folder().join("scratch/target")
}

fn alters_builds(variable: &str) -> bool {
    let starts = ["CARGO_PROFILE_", "CARGO_INCREMENTAL", "CARGO_BUILD_"];
    starts.iter().any(|start| variable.starts_with(start))
        || variable.ends_with("RUSTFLAGS")
        || variable.ends_with("_WRAPPER")
}

/// Other systems' programs of these names take other options, and refuse this one.
fn is_gnu(program: &str) -> bool {
    let mut command = Command::new(program);
    let command = command.arg("--version").stdout(Stdio::null()).stderr(Stdio::null());
    command.status().is_ok_and(|status| status.success())
}

fn best(mut build: impl FnMut() -> Result<Cost, String>) -> Result<Cost, String> {
    let start = Instant::now();
    let mut best = build()?;
    for _ in 1..MOST_REPEATS {
        if start.elapsed() + best.time > REPEAT_BUDGET {
            break;
        }
        best = [best, build()?].into_iter().min_by_key(|cost| cost.time).unwrap_or(best);
    }
    Ok(best)
}
