//! Numbers straight from bytes. Each function gives what `FromStr` would, or leaves the text to it.

use crate::vector::FAST;

/// The sign and the size of an integer. On a small chip, all types up to 32 bits share one loop.
macro_rules! magnitude {
    ($name:ident, $type:ty) => {
        #[inline]
        pub(super) fn $name(text: &[u8]) -> Option<(bool, $type)> {
            let (negative, digits) = sign(text);
            let mut value: $type = 0;
            for &byte in digits {
                let digit = byte.wrapping_sub(b'0');
                // A checked product would be a library call on such a chip.
                if digit > 9 || value > <$type>::MAX / 10 {
                    return None;
                }
                value = (value * 10).checked_add(digit.into())?;
            }
            (!digits.is_empty()).then_some((negative, value))
        }
    };
}

magnitude!(narrow, u32);
magnitude!(wide, u64);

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
