//! Numbers straight from bytes. Each function gives what `FromStr` would, or leaves the text to it.

use pointed_engine::vector::FAST;

use super::digits;
use super::reader::{Group, Reader};
use crate::text::Haystack;

/// An integer in two's complement, for a small chip. All types up to 32 bits share one copy, so the
/// arguments fit in four registers: `code` is the field, the type's size and whether it is signed.
macro_rules! integer {
    ($name:ident, $type:ty) => {
        #[inline(never)]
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

/// Up to 18 digits, after a sign if `signed`. They cannot overflow, and where the pattern fixes their
/// number, no loop is left.
#[inline(always)]
pub(super) fn plain(text: &[u8], signed: bool) -> Option<i64> {
    let sign = text.first().filter(|_| signed);
    let negative = sign == Some(&b'-');
    let digits = text.get(usize::from(negative | (sign == Some(&b'+')))..)?;
    (1..=18).contains(&digits.len()).then_some(())?;
    let mut size = 0;
    for &byte in digits {
        size = 10 * size + i64::from(Some(byte.wrapping_sub(b'0')).filter(|&digit| digit <= 9)?);
    }
    Some(if negative { -size } else { size })
}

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
            Some(size.copysign(<$type>::from(-i8::from(negative))))
        }
    };
}

quotient!(single, f32, 11);
quotient!(double, f64, 16);

/// No 64-bit target runs this path otherwise.
#[test]
fn the_loop_for_small_chips_gives_what_from_str_gives() {
    use std::{format, string::String, vec::Vec};

    let mut texts: Vec<String> = "|+|-|0|-0|+0|--1|+-1|1-|1/|1:|1.0| 1|é".split('|').map(String::from).collect();
    for size in
        [7, 8, 15, 16, 31, 32, 63, 64].into_iter().flat_map(|bits| (-1..=4).map(move |step| (1i128 << bits) + step))
    {
        texts.extend([format!("{size}"), format!("-{size}"), format!("+{size:030}"), format!("{size}0")]);
    }
    macro_rules! same {
        ($read:ident: $($type:ty),*) => {$(
            for text in &texts {
                let (mut reader, code) = (Reader::new(text.as_str(), &""), code(5, size_of::<$type>(), <$type>::MIN != 0));
                let ours = $read(&mut reader, code, 0, text.len()).map(|bits| bits as $type);
                assert_eq!((ours, reader.field.line), (text.parse().ok(), 5), "{text:?} as {}", stringify!($type));
            }
        )*};
    }
    same!(narrow: u8, i8, u16, i16, u32, i32);
    same!(wide: u64, i64);
}
