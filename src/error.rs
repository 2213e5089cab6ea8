//! The crate's one error type.

use core::fmt;

/// Why a call was refused. A call that fails has written nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// More coefficients, keys or points than the type has room for.
    Capacity {
        /// The room.
        capacity: usize,
        /// How many were given.
        given: usize,
    },
    /// Too little scratch for decoding a chain, or shares.
    Scratch {
        /// The elements needed.
        needed: usize,
        /// The elements given.
        given: usize,
    },
    /// A key of the wrong length.
    KeyLength {
        /// The right length, in bytes.
        expected: usize,
        /// The length given.
        given: usize,
    },
    /// The tag is not that of this message.
    TagMismatch,
    /// A threshold of zero.
    ZeroThreshold,
    /// A threshold above the number of shares to be made.
    ThresholdAboveCount {
        /// The threshold.
        threshold: usize,
        /// The number of points.
        count: usize,
    },
    /// A point is zero, where the share would be the secret.
    ZeroPoint {
        /// Its position among the points.
        index: usize,
    },
    /// Two points are the same element.
    RepeatedPoint {
        /// The earlier position.
        first: usize,
        /// The later position.
        second: usize,
    },
    /// A position that is past the last point.
    Index {
        /// The position.
        index: usize,
        /// The number of points.
        count: usize,
    },
    /// Fewer shares than the threshold.
    TooFewShares {
        /// The threshold.
        threshold: usize,
        /// The number of shares.
        given: usize,
    },
    /// There is not exactly one share, or one buffer for a share, to each point.
    ShareCount {
        /// The number of points.
        points: usize,
        /// The number of shares or buffers.
        shares: usize,
    },
    /// A share's length differs from that of most.
    UnequalShares {
        /// Its position among the shares.
        index: usize,
    },
    /// An output buffer of the wrong length.
    BufferLength {
        /// The right length, in bytes.
        expected: usize,
        /// The length given.
        given: usize,
    },
    /// The shares do not lie on one polynomial, so at least one is wrong. From recovery: more are wrong
    /// than can be corrected.
    InconsistentShares,
    /// There is not room for exactly as many coefficients as the threshold.
    CoefficientCount {
        /// The threshold.
        threshold: usize,
        /// The room.
        given: usize,
    },
    /// An element of a key is zero in its field, as when a shorter key was padded. That voids its
    /// bounds.
    ZeroKeyElement {
        /// Its position among the key's elements.
        index: usize,
    },
    /// Two elements of a key that must differ are equal, as when a shorter key was repeated.
    RepeatedKeyElement {
        /// The earlier position.
        first: usize,
        /// The later position.
        second: usize,
    },
    /// A key starts the recurrence at zero, so that it would ignore part of every message.
    WeakKey,
    /// A piece of a message, with more to follow, whose length is not a multiple of the alignment.
    UnalignedPiece {
        /// The alignment, in bytes.
        alignment: usize,
    },
    /// Bytes that no element is written as: an integer that is not below the modulus, or a
    /// polynomial whose degree is not.
    NotCanonical,
    /// A type that is used as a field breaks a law.
    BrokenField {
        /// The law, in words.
        law: &'static str,
    },
    /// A field's characteristic, or its size in characteristic 2, is not what it states.
    WrongCharacteristic {
        /// The true characteristic, if it is small enough to have been found.
        actual: Option<u32>,
    },
    /// A scalar from another crate belongs to a field with a different modulus.
    WrongModulus,
}

/// For a call that has no `Result` to return a broken field's error in.
#[inline(always)]
#[track_caller]
pub fn require<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

#[inline]
pub fn check_buffer(buffer: &[u8], expected: usize) -> Result<(), Error> {
    let given = buffer.len();
    if given == expected { Ok(()) } else { Err(Error::BufferLength { expected, given }) }
}

const REMEDY: &str =
    "every byte of a key must be random, so draw a whole one, or derive it with a KDF such as HKDF";

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Capacity { capacity, given } => {
                write!(f, "{given} values exceed the capacity of {capacity}")
            }
            Self::Scratch { needed, given } => {
                write!(f, "decoding needs {needed} elements of scratch, not {given}")
            }
            Self::KeyLength { expected, given } => {
                write!(f, "the key must be {expected} bytes, not {given}")
            }
            Self::TagMismatch => f.write_str("the tag does not match the message"),
            Self::ZeroThreshold => f.write_str("the threshold must be at least 1"),
            Self::ThresholdAboveCount { threshold, count } => {
                write!(f, "the threshold {threshold} is above the number of shares, {count}")
            }
            Self::ZeroPoint { index } => write!(f, "the point at index {index} is zero"),
            Self::RepeatedPoint { first, second } => {
                write!(f, "the point at index {first} is repeated at index {second}")
            }
            Self::Index { index, count } => {
                write!(f, "there is no point at index {index}, among {count}")
            }
            Self::TooFewShares { threshold, given } => {
                write!(f, "too few shares: {given} given, and the threshold is {threshold}")
            }
            Self::ShareCount { points, shares } => {
                write!(f, "there are {points} points but {shares} shares")
            }
            Self::UnequalShares { index } => {
                write!(f, "the share at index {index} differs in length from the others")
            }
            Self::BufferLength { expected, given } => {
                write!(f, "the buffer must be {expected} bytes, not {given}")
            }
            Self::InconsistentShares => {
                f.write_str("the shares disagree, so at least one is wrong")
            }
            Self::CoefficientCount { threshold, given } => {
                write!(f, "the threshold {threshold} needs as many coefficients, not {given}")
            }
            Self::ZeroKeyElement { index } => write!(
                f,
                "element {index} of the key is all zeros, or reduces to zero, as when a shorter key \
                 is padded or memory is erased; {REMEDY}"
            ),
            Self::RepeatedKeyElement { first, second } => write!(
                f,
                "elements {first} and {second} of the key are equal, as when a shorter key is \
                 repeated or memory is erased; {REMEDY}"
            ),
            Self::WeakKey => {
                write!(f, "this key would make the hash ignore part of every message; {REMEDY}")
            }
            Self::UnalignedPiece { alignment } => {
                write!(f, "every piece but the last must have a multiple of {alignment} bytes")
            }
            Self::WrongModulus => f.write_str("the two fields have different moduli"),
            Self::NotCanonical => f.write_str("the bytes are not those of a reduced element"),
            Self::BrokenField { law } => {
                write!(f, "the type is no field, since it breaks a law: {law}")
            }
            Self::WrongCharacteristic { actual: Some(2) } => f.write_str(
                "the field has characteristic 2, and must state that, with its true number of bits",
            ),
            Self::WrongCharacteristic { actual: Some(p) } => {
                write!(f, "the field has characteristic {p}, which is not what it states")
            }
            Self::WrongCharacteristic { actual: None } => {
                f.write_str("the field's characteristic is not the one that it states")
            }
        }
    }
}

impl core::error::Error for Error {}
