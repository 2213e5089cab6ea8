//! The name of what is emitted.

use std::str::FromStr;

/// C's keywords up to C23, and what else a function of this file cannot be called.
const RESERVED: &str = "alignas alignof asm auto bool break case char const constexpr continue default do double \
    else enum extern false float for goto if inline int long main nullptr register restrict return short signed \
    sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union unsigned void \
    volatile while";

/// An identifier in both C and Rust.
#[derive(Clone, PartialEq)]
pub struct Name(pub(super) String);

impl Default for Name {
    fn default() -> Self {
        Self("p".into())
    }
}

impl FromStr for Name {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let is_plain = name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        if !is_plain || !name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.len() > 63 {
            Err("a name is a letter, and then up to 62 letters, digits or underscores")
        } else if RESERVED.split(' ').any(|word| word == name) || name.ends_with("_t") {
            Err("C reserves that name")
        } else {
            Ok(Self(name.into()))
        }
    }
}
