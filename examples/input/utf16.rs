//! Tells UTF-16 from other text.

/// The text, if a byte-order mark or its high bytes say that it is UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let pairs = bytes.as_chunks::<2>().0;
    let units = |unit: fn([u8; 2]) -> u16| pairs.iter().copied().map(unit).collect::<Vec<u16>>();
    let both: [Vec<u16>; 2] = [units(u16::from_le_bytes), units(u16::from_be_bytes)];
    // The high byte of a letter from Latin to Arabic is a control character, which other text seldom has.
    let is_alphabetic =
        |units: &[u16]| 2 * units.iter().filter(|unit| (0x09..0x900).contains(*unit)).count() > units.len();
    // Other scripts show by their NULs, which are only the high bytes of their spaces, digits and line ends.
    let has_wide_ascii = |units: &[u16]| {
        let nuls: usize = bytes.iter().filter(|&&byte| byte == 0).count();
        let ascii: usize = units.iter().filter(|unit| matches!(unit, 0x0A | 0x0D | 0x20..0x7F)).count();
        ascii >= 4 && 8 * ascii >= 7 * nuls
    };
    let is_marked = both.iter().find(|units| units.first() == Some(&0xFEFF));
    let found = is_marked.or_else(|| both.iter().find(|units| is_alphabetic(units) || has_wide_ascii(units)));
    found.map(|units| String::from_utf16_lossy(units))
}
