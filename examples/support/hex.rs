//! Bytes as hexadecimal text.

/// Takes either letter case, white space anywhere, and a leading `0x`. Errors show no digit, since
/// the text may be secret.
pub fn decode(text: &str) -> Result<Vec<u8>, String> {
    let text = text.trim();
    let text = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    let digit = |c: char| c.to_digit(16).ok_or(format!("{c:?} is not a hex digit"));
    let digits: Vec<u32> =
        text.chars().filter(|c| !c.is_whitespace()).map(digit).collect::<Result<_, _>>()?;
    match digits.as_chunks() {
        (pairs, []) => Ok(pairs.iter().map(|[high, low]| (16 * high + low) as u8).collect()),
        _ => Err(format!("{} hex digits is an odd number", digits.len())),
    }
}
