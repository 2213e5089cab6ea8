//! `serde` for a fixed number of bytes. They have no length in front, and are hexadecimal text where the format
//! is for people.

use core::fmt;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::{Error as _, SerializeTuple};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::Error;
use crate::wipe::wipe;

pub fn write_tuple<S: Serializer, T: Serialize>(
    items: &[T],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(items.len())?;
    items.iter().try_for_each(|item| tuple.serialize_element(item))?;
    tuple.end()
}

/// Fills a slice from a sequence.
pub struct Items<'a, T>(pub &'a mut [T]);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "exactly {} items", self.0.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        for i in 0..self.0.len() {
            self.0[i] = items.next_element()?.ok_or_else(|| A::Error::invalid_length(i, &self))?;
        }
        Ok(())
    }
}

/// Fills bytes from hexadecimal text. Its errors quote none, since it may be a key.
struct Hex<'a>(&'a mut [u8]);

impl Visitor<'_> for Hex<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} hexadecimal digits", 2 * self.0.len())
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<(), E> {
        if text.len() != 2 * self.0.len() {
            return Err(E::invalid_length(text.len(), &self));
        }
        base16ct::mixed::decode(text, self.0)
            .map(drop)
            .map_err(|_| E::custom("a digit is not hexadecimal"))
    }
}

/// Bytes as hexadecimal text, without a table or a branch.
struct HexText<'a>(&'a [u8]);

impl fmt::Display for HexText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chunks(16).try_for_each(|bytes| {
            f.write_str(base16ct::lower::encode_str(bytes, &mut [0; 32]).map_err(|_| fmt::Error)?)
        })
    }
}

/// Serializes the `len` bytes that `write` gives, of at most `ROOM`.
pub fn write_bytes<S: Serializer, const ROOM: usize>(
    serializer: S,
    len: usize,
    write: impl FnOnce(&mut [u8]) -> Result<(), Error>,
) -> Result<S::Ok, S::Error> {
    let bytes = &mut [0; ROOM][..len];
    write(bytes).map_err(S::Error::custom)?;
    let result = match serializer.is_human_readable() {
        true => serializer.collect_str(&HexText(bytes)),
        false => write_tuple(bytes, serializer),
    };
    wipe(bytes, 0);
    result
}

pub fn read_bytes<'de, D: Deserializer<'de>, T, const ROOM: usize>(
    deserializer: D,
    len: usize,
    read: impl FnOnce(&[u8]) -> Result<T, Error>,
) -> Result<T, D::Error> {
    let bytes = &mut [0; ROOM][..len];
    let filled = match deserializer.is_human_readable() {
        true => deserializer.deserialize_str(Hex(bytes)),
        false => deserializer.deserialize_tuple(len, Items(bytes)),
    };
    let result = filled.and_then(|()| read(bytes).map_err(D::Error::custom));
    wipe(bytes, 0);
    result
}

/// Implements both traits for types that are stored as `$len` bytes, of at most `$room`.
macro_rules! as_bytes {
    ($room:literal, $len:expr, $write:expr, $read:expr; $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<Z: serde::Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                crate::serde_bytes::write_bytes::<Z, $room>(serializer, $len, |bytes| $write(self, bytes))
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                crate::serde_bytes::read_bytes::<D, Self, $room>(deserializer, $len, $read)
            }
        }
    )*};
}
