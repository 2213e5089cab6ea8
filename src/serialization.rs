//! `serde`, in the formats of docs/formats.md.
//!
//! Bytes have no length in front, and are hexadecimal text where the format is for people.

use core::fmt;

use heapless::Vec;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::{Error as _, SerializeTuple};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::chain::{DynPoly, Monic, Poly};
use crate::error::Error;
use crate::field::{
    Binary8, Binary16, Binary32, BinaryField, BuiltIn, Field, Gf8, Gf64, Gf128, Goldilocks,
    Mersenne61, Mersenne89, Modulus256, Prime32, Prime64, Prime256,
};
use crate::hash::{ChainHash, ChainHashV3, Injective, KWise, MersenneHash, Recurrence};
use crate::mac::{Mac, Mac127, MacV3};
use crate::wipe::wipe;

fn write_tuple<S: Serializer, T: Serialize>(items: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(items.len())?;
    items.iter().try_for_each(|item| tuple.serialize_element(item))?;
    tuple.end()
}

/// Fills a slice from a sequence.
struct Items<'a, T>(&'a mut [T]);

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

fn read_array<'de, D: Deserializer<'de>, F: Field + Deserialize<'de>, const N: usize>(
    deserializer: D,
) -> Result<[F; N], D::Error> {
    let mut array = [F::ZERO; N];
    deserializer.deserialize_tuple(N, Items(&mut array))?;
    Ok(array)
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
fn write_bytes<S: Serializer, const ROOM: usize>(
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

fn read_bytes<'de, D: Deserializer<'de>, T, const ROOM: usize>(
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

fn write_element(element: &impl BuiltIn, bytes: &mut [u8]) -> Result<(), Error> {
    element.write(bytes);
    Ok(())
}

/// Types that are stored as `$len` bytes, of at most `$room`.
macro_rules! as_bytes {
    ($room:literal, $len:expr, $write:expr, $read:expr; $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Serialize for $type {
            fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                write_bytes::<Z, $room>(serializer, $len, |bytes| $write(self, bytes))
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                read_bytes::<D, Self, $room>(deserializer, $len, $read)
            }
        }
    )*};
}

as_bytes!(
    32, size_of::<Self>(), write_element, BuiltIn::read;
    [] Gf8, [] Gf64, [] Gf128, [] Mersenne61, [] Mersenne89, [] Goldilocks,
    [const P: u32] Prime32<P>, [const P: u64] Prime64<P>, [M: Modulus256] Prime256<M>,
    [const M: u16] Binary8<M>, [const M: u32] Binary16<M>, [const M: u64] Binary32<M>
);
as_bytes!(
    128, Self::KEY_BYTES, Self::write_key_bytes, Self::from_key_bytes;
    [F: BinaryField] ChainHashV3<F>, [F: BinaryField, const LANES: usize] Injective<F, LANES>,
    [] MersenneHash<Mersenne61>, [] MersenneHash<Mersenne89>, [] Mac, [] Mac127, [] MacV3
);
as_bytes!(
    1096, Self::KEY_BYTES, Self::write_key_bytes, Self::from_key_bytes;
    [const W: usize, const S: usize] ChainHash<W, S>
);

/// Types that are stored as N elements.
macro_rules! as_elements {
    ($($name:ident$(<$f:ident>)?: $keys:expr, $from:expr;)*) => {$(
        impl<$($f: Field + Serialize,)? const N: usize> Serialize for $name<$($f,)? N> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                write_tuple(&$keys(self)[..], serializer)
            }
        }

        impl<'de, $($f: Field + Deserialize<'de>,)? const N: usize> Deserialize<'de> for $name<$($f,)? N> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $from(read_array(deserializer)?).map_err(|error: Error| D::Error::custom(error))
            }
        }
    )*};
}

as_elements! {
    Monic<F>: Self::keys, |keys| Ok(Self::from_keys(keys));
    Poly<F>: Self::keys, |keys| Ok(Self::from_keys(keys));
    Recurrence<F>: Self::key, Self::checked;
    KWise: |h: &Self| h.keys().map(Gf64::new), |keys: [Gf64; N]| Ok(Self::from_keys(keys.map(Gf64::value)));
}

/// Whether it is monic, and then a sequence of keys.
impl<F: Field + Serialize, const CAP: usize> Serialize for DynPoly<F, CAP> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.is_monic(), self.keys()).serialize(serializer)
    }
}

impl<'de, F: Field + Deserialize<'de>, const CAP: usize> Deserialize<'de> for DynPoly<F, CAP> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (is_monic, Keys::<F, CAP>(keys)) = Deserialize::deserialize(deserializer)?;
        if is_monic { Self::monic_from_keys(&keys) } else { Self::from_keys(&keys) }
            .map_err(D::Error::custom)
    }
}

struct Keys<F, const CAP: usize>(Vec<F, CAP>);

impl<'de, F: Deserialize<'de>, const CAP: usize> Deserialize<'de> for Keys<F, CAP> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, F: Deserialize<'de>, const CAP: usize> Visitor<'de> for Keys<F, CAP> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no more keys than the capacity of {CAP}")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut keys: A) -> Result<Self, A::Error> {
        while let Some(key) = keys.next_element()? {
            if self.0.push(key).is_err() {
                return Err(A::Error::invalid_length(CAP + 1, &self));
            }
        }
        Ok(self)
    }
}
