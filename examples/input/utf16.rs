//! Tells UTF-16 from other text.

/// Reads a code unit, in one order of its bytes.
type Order = fn([u8; 2]) -> u16;

const ORDERS: [Order; 2] = [u16::from_le_bytes, u16::from_be_bytes];

/// The text, if a byte-order mark or its high bytes say that it is UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (pairs, nuls) = (bytes.as_chunks::<2>().0, bytes.iter().filter(|&&byte| byte == 0).count());
    let units = |order: Order| pairs.iter().copied().map(order);
    // The high byte of a letter from Latin to Arabic is a control character, which other text seldom has.
    let is_alphabetic =
        |order: Order| 2 * units(order).filter(|unit| (0x09..0x900).contains(unit)).count() > pairs.len();
    // Other scripts show by their NULs, which are only the high bytes of their spaces, digits and line ends.
    let has_wide_ascii = |order: Order| {
        let ascii: usize = units(order).filter(|unit| matches!(unit, 0x0A | 0x0D | 0x20..0x7F)).count();
        ascii >= 4 && 8 * ascii >= 7 * nuls
    };
    let marked: Option<Order> = ORDERS.into_iter().find(|&order| units(order).next() == Some(0xFEFF));
    let order: Order =
        marked.or_else(|| ORDERS.into_iter().find(|&order| is_alphabetic(order) || has_wide_ascii(order)))?;
    Some(String::from_utf16_lossy(&units(order).collect::<Vec<u16>>()))
}
