//! Text from outside the source: `include_str!` and `env!`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use pointed_automata::limits;
use proc_macro2::Span;
use syn::{Error, Result};

use super::text::{Origin, Text};

/// With a CR before each LF, a file can be twice as long as its pattern. The rest is for its ends.
const MAX_FILE_LEN: usize = 2 * limits::LENGTH + 16;

/// The most files and folders that are looked at for one path.
const MAX_ENTRIES: usize = 20_000;

/// Something that was read, and whose change must cause a new build.
pub(crate) enum Input {
    File { path: String, contents: Vec<u8> },
    Variable(String),
}

/// The file in which a token was written, if the compiler knows of one.
fn source_file(span: Span) -> Option<PathBuf> {
    proc_macro::is_available().then(|| span.unwrap().local_file())?
}

pub(super) fn variable(name: &Text, advice: Option<&Text>, span: Span) -> Result<Text> {
    let value = std::env::var(&name.pattern).map_err(|error| {
        let advice = advice
            .map_or("set it for the build; Cargo sets `OUT_DIR` only if there is a build script", |text| &text.pattern);
        Error::new(span, format!("cannot read `{}`: {error}\nhelp: {advice}", name.pattern))
    })?;
    Ok(with_input(Text::new(value, span, Origin::Source), name, Input::Variable(name.pattern.clone())))
}

pub(super) fn file(path: &Text, span: Span) -> Result<Text> {
    let full = resolve(path, span)?;
    let name = full.display().to_string();
    let refuse = |why: String| Error::new(span, format!("cannot read a pattern from `{name}`: {why}"));
    let contents = read(&full).map_err(refuse)?;
    let text = Text::new(decode(&contents).map_err(refuse)?, span, Origin::File(name.as_str().into()));
    Ok(with_input(text, path, Input::File { path: path.pattern.clone(), contents }))
}

fn with_input(mut text: Text, argument: &Text, input: Input) -> Text {
    text.inputs.extend(argument.inputs.iter().cloned().chain([Rc::new(input)]));
    text
}

/// A relative path starts at the file of the outermost macro call, which a macro is not told. That
/// is the file of one of these tokens unless another macro wrote them all, and the expansion has
/// the compiler confirm it.
fn resolve(path: &Text, call: Span) -> Result<PathBuf> {
    if Path::new(&path.pattern).is_absolute() {
        return Ok(PathBuf::from(&path.pattern));
    }
    let sources = path.spans().chain([call]).filter_map(source_file);
    let places: Vec<PathBuf> = sources.filter_map(|source| Some(source.parent()?.join(&path.pattern))).collect();
    let in_package = || search(Path::new(&std::env::var_os("CARGO_MANIFEST_DIR")?), &path.pattern);
    places.iter().find(|place| place.exists()).or(places.first()).cloned().or_else(in_package).ok_or_else(|| {
        let message = format!(
            "cannot find `{}` beside any source file of this package\nhelp: start the path with `env!(\"CARGO_MANIFEST_DIR\")`, in `concat!`",
            path.pattern
        );
        Error::new(call, message)
    })
}

/// An editor does not say which file a token is in. So this looks through the package for a source file that has `path`
/// beside it, and prefers one that names it.
fn search(package: &Path, path: &str) -> Option<PathBuf> {
    let (mut folders, mut unnamed, mut seen): (Vec<PathBuf>, Option<PathBuf>, usize) = (vec![package.into()], None, 0);
    while let Some(folder) = folders.pop().filter(|_| seen < MAX_ENTRIES) {
        let place: Option<PathBuf> = Some(folder.join(path)).filter(|place| place.is_file());
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let (name, kind) = (entry.file_name().to_string_lossy().into_owned(), entry.file_type().ok()?);
            seen += 1;
            if kind.is_dir() && !name.starts_with('.') && name != "target" {
                // Most source files are in `src`, so that goes first.
                folders.insert(if name == "src" { folders.len() } else { 0 }, entry.path());
            } else if place.is_some() && kind.is_file() && name.ends_with(".rs") {
                if std::fs::read_to_string(entry.path()).is_ok_and(|code| code.contains(path)) {
                    return place;
                }
                unnamed = unnamed.or(place.clone());
            }
        }
    }
    unnamed
}

/// A pipe or a device might never end, so only a plain file is opened.
fn read(path: &Path) -> core::result::Result<Vec<u8>, String> {
    let facts = path.metadata().map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => {
            "there is no such file\nhelp: a relative path starts at the folder of the source file".into()
        }
        _ => error.to_string(),
    })?;
    if !facts.is_file() {
        return Err("it is not a file".into());
    }
    if facts.len() > MAX_FILE_LEN as u64 {
        return Err(format!(
            "it is longer than the limit of {} bytes\nhelp: split it into several patterns",
            limits::LENGTH
        ));
    }
    std::fs::read(path).map_err(|error| error.to_string())
}

/// The pattern in a file, without what editors add unasked. As in a literal, CRLF is read as LF.
fn decode(contents: &[u8]) -> core::result::Result<String, String> {
    let line = |offset: usize| 1 + contents[..offset].iter().filter(|&&byte| byte == b'\n').count();
    if let Some(nul) = contents.iter().position(|&byte| byte == 0) {
        let advice = r"save it as UTF-8, and write `\x00` to match a NUL";
        return Err(format!("line {} holds a NUL byte, as UTF-16 does\nhelp: {advice}", line(nul)));
    }
    let text = core::str::from_utf8(contents).map_err(|error| {
        let advice = r"save it as UTF-8, and write `\xNN` to match a byte beyond ASCII";
        format!("line {} is not UTF-8\nhelp: {advice}", line(error.valid_up_to()))
    })?;
    let text = text.trim_start_matches('\u{FEFF}');
    // Spaces at the end of the last line that has text may be meant. Blank lines after it are not.
    let last = text.trim_end_matches([' ', '\t', '\r', '\n']).len();
    let pattern = text[..text[last..].find(['\r', '\n']).map_or(text.len(), |end| last + end)].replace("\r\n", "\n");
    match pattern.split_once('\r') {
        Some((before, _)) => Err(format!(
            "line {} holds a lone CR\nhelp: end lines with LF or CRLF, and write `\\r` to match a CR",
            before.split('\n').count()
        )),
        None if pattern.is_empty() => {
            Err("it is empty\nhelp: write `(?:)` if the pattern should match everywhere".into())
        }
        None => Ok(pattern),
    }
}

#[test]
fn what_an_editor_adds_is_no_part_of_the_pattern() {
    for file in ["a \nb ", "a \nb \n", "a \r\nb \r\n", "\u{FEFF}a \nb ", "\u{FEFF}a \r\nb \r\n \t\r\n", "a \nb \r"] {
        assert_eq!(decode(file.as_bytes()).as_deref(), Ok("a \nb "), "{file:?}");
    }
}

#[test]
fn a_file_that_would_be_misread_is_refused_with_the_cause() {
    let refusal = |file: &[u8]| decode(file).unwrap_err().lines().next().unwrap().to_owned();
    assert_eq!(refusal(b"\xEF\xBB\xBF\r\n"), "it is empty");
    assert_eq!(refusal(b"(?x)\na # note\rb\r"), "line 2 holds a lone CR");
    assert_eq!(refusal(b"a\ncaf\xE9"), "line 2 is not UTF-8");
    assert_eq!(refusal(b"\xFF\xFEa\0"), "line 1 holds a NUL byte, as UTF-16 does");
    assert_eq!(refusal(b"\0a\0b"), "line 1 holds a NUL byte, as UTF-16 does");
}

#[test]
fn with_no_source_file_a_path_is_looked_for_beside_the_file_that_names_it() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    assert_eq!(search(&tests, "patterns/month.txt"), Some(tests.join("patterns/month.txt")));
    assert_eq!(search(&tests, "plain.txt"), Some(tests.join("patterns/nested/plain.txt")));
    assert_eq!(search(&tests, "missing.txt"), None);
}
