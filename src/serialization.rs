//! `serde` for keys and chains, in the formats of docs/formats.md. Elements get theirs from `built_in!`.

use core::fmt;

use heapless::Vec;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::chain::{DynPoly, Monic, Poly};
use crate::error::Error;
use crate::field::{BinaryField, Field, Gf64, Mersenne61, Mersenne89};
use crate::hash::{ChainHash, ChainHashV3, Injective, KWise, MersenneHash, Recurrence};
use crate::mac::{Mac, Mac127, MacV3};
use crate::serde_bytes::{Items, write_tuple};

fn read_array<'de, D: Deserializer<'de>, F: Field + Deserialize<'de>, const N: usize>(
    deserializer: D,
) -> Result<[F; N], D::Error> {
    let mut array = [F::ZERO; N];
    deserializer.deserialize_tuple(N, Items(&mut array))?;
    Ok(array)
}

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
