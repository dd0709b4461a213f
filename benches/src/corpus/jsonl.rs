//! Files with one JSON object on each line, whose values are strings.

use super::text::read;
use std::path::Path;

/// For each line, its number and its values for `keys`. A line that holds half of a surrogate pair is left out.
pub fn rows<const N: usize>(folder: &Path, file: &str, keys: [&str; N]) -> Vec<(usize, [String; N])> {
    let row = |(line, number): (&str, usize)| {
        let value = |key: &&str| {
            let (_, rest) = line.split_once(&format!("\"{key}\": \"")).unwrap_or_else(|| panic!("no {key} in {line}"));
            unescape(rest)
        };
        Some((number, keys.iter().map(value).collect::<Option<Vec<String>>>()?.try_into().ok()?))
    };
    read(folder, file).lines().zip(1..).filter_map(row).collect()
}

/// A JSON string, from after its first quote.
fn unescape(text: &str) -> Option<String> {
    let (mut units, mut chars) = (Vec::new(), text.chars());
    loop {
        match chars.next()? {
            '"' => return String::from_utf16(&units).ok(),
            '\\' => units.push(match chars.next()? {
                'u' => u16::from_str_radix(&String::from_iter(chars.by_ref().take(4)), 16).ok()?,
                c => "btn_fr".find(c).map_or(c as u16, |index| 8 + index as u16),
            }),
            c => units.extend(&*c.encode_utf16(&mut [0; 2])),
        }
    }
}
