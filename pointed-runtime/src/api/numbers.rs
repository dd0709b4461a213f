//! Numbers straight from bytes. Each function gives what `FromStr` would, or leaves the text to it.

use super::digits;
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
            let text = Group { reader, field, start, end }.bytes()?;
            let negative = signed & (*text.first()? == b'-');
            let digits = text.get(usize::from(negative | (*text.first()? == b'+'))..)?;
            let mut size: $type = 0;
            for &byte in digits {
                let digit = byte.wrapping_sub(b'0');
                // A checked product would be a library call on such a chip.
                if digit > 9 || size > <$type>::MAX / 10 {
                    return None;
                }
                size = (size * 10).checked_add(digit.into())?;
            }
            let most = (<$type>::MAX >> (<$type>::BITS - bits) >> u8::from(signed)) + <$type>::from(negative);
            (!digits.is_empty() && size <= most).then_some(if negative { size.wrapping_neg() } else { size })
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

/// Where the digits and the power of ten are both exact, one division rounds rightly (Clinger, 1990).
macro_rules! quotient {
    ($name:ident, $type:ty, $exact_powers:literal) => {
        #[inline(always)]
        pub(super) fn $name(haystack: &[u8], start: usize, end: usize) -> Option<$type> {
            const POWERS: [$type; $exact_powers] = {
                let (mut powers, mut index) = ([1.0; $exact_powers], 1);
                while index < $exact_powers {
                    powers[index] = powers[index - 1] * 10.0;
                    index += 1;
                }
                powers
            };
            let negative = *haystack.get(start).filter(|_| FAST)? == b'-';
            let (value, places) = digits::decimal(haystack, start + usize::from(negative), end)?;
            (value <= 1 << <$type>::MANTISSA_DIGITS).then_some(())?;
            let size = value as i64 as $type / POWERS.get(places)?;
            Some(if negative { -size } else { size })
        }
    };
}

quotient!(single, f32, 11);
quotient!(double, f64, 16);
