//! Reading the end of a message without reading past it.

/// Up to 8 bytes as a little-endian word, by overlapping loads.
#[inline(always)]
pub fn word(bytes: &[u8]) -> u64 {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from(u32::from_le_bytes(first))
            | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4))
    } else if len > 0 {
        let byte = |i: usize| u64::from(bytes[i]) << (8 * i);
        byte(0) | byte(len / 2) | byte(len - 1)
    } else {
        0
    }
}

/// The first 16 bytes as two little-endian words, absent bytes being zero.
#[inline(always)]
pub fn words(bytes: &[u8]) -> [u64; 2] {
    let bytes = &bytes[..bytes.len().min(16)];
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) if bytes.len() > 8 => {
            [u64::from_le_bytes(first), u64::from_le_bytes(last) >> (8 * (16 - bytes.len()))]
        }
        (Some(&first), _) => [u64::from_le_bytes(first), 0],
        _ => [word(bytes), 0],
    }
}
