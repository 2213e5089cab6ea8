//! Reading the end of a message without reading past it.

use super::Plain;
use super::slices::last;
use crate::backends::Slice;

/// Up to 8 bytes as a little-endian word, by overlapping loads.
#[inline(always)]
pub fn word(bytes: &[u8]) -> u64 {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), last(bytes)) {
        u64::from(u32::from_le_bytes(first))
            | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4))
    } else if len > 0 {
        let middle = u32::from(bytes[len / 2]) << (8 * (len / 2));
        (u32::from(bytes[0]) | middle | u32::from(bytes[len - 1]) << (8 * (len - 1))).into()
    } else {
        0
    }
}

/// The first 16 bytes as two little-endian words, absent bytes being zero.
#[inline(always)]
pub fn words(bytes: &[u8]) -> [u64; 2] {
    let bytes = bytes.before(bytes.len().min(16));
    match bytes.len() {
        ..8 => [word(bytes), 0],
        8 => [u8::word(bytes, 0), 0],
        len => [u8::word(bytes, 0), u8::word(bytes.after(len - 8), 0) >> (8 * (16 - len))],
    }
}

/// Copies bytes to the start of a buffer. Up to 64 of them go by two moves that may overlap, which takes
/// less time than a call to `memcpy`.
#[inline(always)]
pub fn copy(from: &[u8], to: &mut [u8]) {
    let to = to.before_mut(from.len());
    match from.len() {
        _ if super::SMALL_FLASH => to.copy_from_slice(from),
        0 => {}
        len @ 1..4 => (to[0], to[len / 2], to[len - 1]) = (from[0], from[len / 2], from[len - 1]),
        4..8 => copy_ends::<4>(from, to),
        8..16 => copy_ends::<8>(from, to),
        16..=32 => copy_ends::<16>(from, to),
        33..=64 => copy_ends::<32>(from, to),
        _ => to.copy_from_slice(from),
    }
}

#[inline(always)]
fn copy_ends<const N: usize>(from: &[u8], to: &mut [u8]) {
    unroll!(end < 2 => {
        let at = end * (from.len() - N);
        if let (Some(from), Some(to)) = (from.after(at).first_chunk::<N>(), to.after_mut(at).first_chunk_mut()) {
            *to = *from;
        }
    }; 0 1);
}
