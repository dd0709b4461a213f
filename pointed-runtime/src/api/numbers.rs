//! Numbers straight from bytes. Each function gives what `FromStr` would, or leaves the text to it.

use super::reader::{Group, Reader};
use crate::haystack::Haystack;
use crate::vector::FAST;

/// An integer in two's complement. On a small chip, all types up to 32 bits share one copy, so the
/// arguments fit in four registers: `code` is the field, the type's size and whether it is signed.
macro_rules! integer {
    ($name:ident, $type:ty) => {
        #[cfg_attr(target_pointer_width = "64", inline(always))]
        #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
        pub(super) fn $name<H: Haystack + ?Sized>(
            reader: &mut Reader<'_, H>,
            code: usize,
            start: usize,
            end: usize,
        ) -> Option<$type> {
            let (field, bits, signed) = (code / 8, 8 << (code / 2 % 4), code % 2 == 1);
            let (negative, digits) = sign(Group { reader, field, start, end }.bytes()?);
            let mut size: $type = 0;
            for &byte in digits {
                let digit = byte.wrapping_sub(b'0');
                // A checked product would be a library call on such a chip.
                if digit > 9 || size > <$type>::MAX / 10 {
                    return None;
                }
                size = (size * 10).checked_add(digit.into())?;
            }
            let most = <$type>::MAX >> (<$type>::BITS - bits) >> u8::from(signed);
            let fits = !digits.is_empty() && (signed || !negative) && size <= most + <$type>::from(negative);
            fits.then_some(if negative { size.wrapping_neg() } else { size })
        }
    };
}

integer!(narrow, u32);
integer!(wide, u64);

/// The `code` of an integer field.
#[inline(always)]
pub(super) const fn code(field: usize, bytes: usize, signed: bool) -> usize {
    8 * field + 2 * bytes.ilog2() as usize + signed as usize
}

#[inline(always)]
fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), digits @ ..] => (*sign == b'-', digits),
        _ => (false, text),
    }
}

/// A plain decimal of up to 19 characters: its sign, its digits, and how many follow the point.
#[inline(always)]
fn decimal(text: &[u8]) -> Option<(bool, u64, usize)> {
    let (negative, digits) = sign(text);
    if !FAST || digits.len() > 19 {
        return None;
    }
    let (mut value, mut point) = (0, None);
    for (index, &byte) in digits.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => value = value * 10 + u64::from(digit),
            _ if byte == b'.' && point.is_none() => point = Some(index),
            _ => return None,
        }
    }
    let places = point.map_or(0, |point| digits.len() - 1 - point);
    (digits.len() > usize::from(point.is_some())).then_some((negative, value, places))
}

/// Where the digits and the power of ten are both exact, one division rounds rightly (Clinger, 1990).
macro_rules! quotient {
    ($name:ident, $type:ty, $exact_powers:literal) => {
        #[inline]
        pub(super) fn $name(text: &[u8]) -> Option<$type> {
            const POWERS: [$type; $exact_powers] = {
                let (mut powers, mut index) = ([1.0; $exact_powers], 1);
                while index < $exact_powers {
                    powers[index] = powers[index - 1] * 10.0;
                    index += 1;
                }
                powers
            };
            let (negative, value, places) = decimal(text).filter(|read| read.1 <= 1 << <$type>::MANTISSA_DIGITS)?;
            let size = value as i64 as $type / POWERS.get(places)?;
            Some(if negative { -size } else { size })
        }
    };
}

quotient!(single, f32, 11);
quotient!(double, f64, 19);
