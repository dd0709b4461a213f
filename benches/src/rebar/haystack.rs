//! Loads the haystack of a rebar row.

use super::stand_in;
use crate::model::Model;
use std::fs;
use std::path::Path;
use toml::Value;

/// The bytes that a row searches.
pub struct Haystack {
    bytes: Vec<u8>,
    /// Whether other text replaces a missing file, so that rebar's count does not apply.
    pub is_stand_in: bool,
}

impl Haystack {
    /// Follows a definition's `haystack` value, or says why it cannot.
    pub fn load(folder: &Path, value: &Value) -> Result<Self, String> {
        let number = |key| value.get(key).and_then(Value::as_integer).map(|n| n as usize);
        let contents = value.get("contents").unwrap_or(value).as_str();
        let (mut bytes, is_stand_in) = match (contents, value.get("path").and_then(Value::as_str)) {
            (Some(contents), _) => (contents.into(), false),
            (None, Some(path)) => match fs::read(folder.join("haystacks").join(path)) {
                Ok(bytes) => (bytes, false),
                Err(_) => (stand_in::replacing(path)?, true),
            },
            (None, None) => return Err("the haystack has no contents and no path".to_owned()),
        };
        if value.get("utf8-lossy").and_then(Value::as_bool) == Some(true) {
            bytes = String::from_utf8_lossy(&bytes).into_owned().into_bytes();
        }
        if let Some(end) = number("line-end") {
            let start = number("line-start").unwrap_or(0);
            // A stand-in is shorter than the real file, so its line numbers wrap around.
            let lines = bytes.split_inclusive(|&byte| byte == b'\n').cycle();
            bytes = lines.take(end).skip(start).flatten().copied().collect();
        }
        let bytes = bytes.repeat(number("repeat").unwrap_or(1));
        Ok(Self { bytes, is_stand_in })
    }

    /// The lines without their endings for a `grep` model, and the whole for any other.
    pub fn pieces(&self, model: Model) -> Vec<&[u8]> {
        if !matches!(model, Model::Grep | Model::GrepCaptures) {
            return vec![&self.bytes];
        }
        let text = self.bytes.strip_suffix(b"\n").unwrap_or(&self.bytes);
        let lines = text.split(|&byte| byte == b'\n');
        lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect()
    }
}
