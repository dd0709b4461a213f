//! Tells UTF-16 from other text.

/// The text, if a byte-order mark or a NUL in every other byte says that it is UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let pairs = bytes.as_chunks::<2>().0;
    let looks_like = |mark: [u8; 2], high: usize| {
        pairs.first() == Some(&mark)
            || 2 * pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() > pairs.len()
    };
    let unit: fn([u8; 2]) -> u16 = match (looks_like([0xFF, 0xFE], 1), looks_like([0xFE, 0xFF], 0)) {
        (true, _) => u16::from_le_bytes,
        (_, true) => u16::from_be_bytes,
        _ => return None,
    };
    Some(String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<_>>()))
}
