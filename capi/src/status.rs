//! Error codes.

use core::ffi::{c_char, c_int};

use polychain::Error;

macro_rules! refusals {
    ($($name:ident = $code:literal: $text:literal,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub enum Refusal {
            $($name = $code),*
        }

        #[cfg(test)]
        pub const REFUSALS: &[Refusal] = &[$(Refusal::$name),*];

        /// Each text is a static. Literals would share a section, which any function might then link.
        fn describe(code: c_int) -> *const c_char {
            match code {
                0 => c"success".as_ptr(),
                $($code => {
                    static TEXT: [u8; $text.count_bytes() + 1] = *$text.to_bytes_with_nul().first_chunk().unwrap();
                    TEXT.as_ptr().cast()
                })*
                _ => c"unknown error code".as_ptr(),
            }
        }
    };
}

refusals! {
    Null = -1: c"a pointer is null",
    Alignment = -2: c"a pointer is not aligned for its type",
    Length = -3: c"a length is wrong",
    Overlap = -4: c"an output overlaps another argument",
    Key = -5: c"an element of the key is all zeros or is repeated; every byte of a key must be random, so draw a whole one, or derive it with a KDF",
    State = -6: c"a key or stream was not initialized, or has been wiped",
    Element = -7: c"a value is not below the field's modulus",
    Tag = -8: c"the tag does not match the message",
    Threshold = -9: c"the threshold is zero, or above the number of shares",
    Point = -10: c"a point is zero or repeated",
    Shares = -11: c"the shares disagree, so at least one is wrong",
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::ZeroKeyElement { .. } | Error::RepeatedKeyElement { .. } => Self::Key,
            Error::TagMismatch => Self::Tag,
            Error::ZeroThreshold
            | Error::ThresholdAboveCount { .. }
            | Error::TooFewShares { .. } => Self::Threshold,
            Error::ZeroPoint { .. } | Error::RepeatedPoint { .. } => Self::Point,
            Error::InconsistentShares => Self::Shares,
            _ => Self::Length,
        }
    }
}

#[inline(always)]
pub fn status(body: impl FnOnce() -> Result<(), Refusal>) -> c_int {
    body().map_or_else(|refusal| refusal as c_int, |()| 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn polychain_strerror(code: c_int) -> *const c_char {
    describe(code)
}
