//! The fields that a chain can be compiled over.

use num_bigint::BigUint;
use polychain::field::{self, Characteristic};

#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Rationals,
    /// The integers modulo this prime.
    Prime(BigUint),
    /// The polynomials over GF(2) modulo this irreducible one, of degree at most 128.
    Binary(BigUint),
}

/// The library's fields of a fixed modulus.
const BUILT_IN: [&str; 6] = ["Gf8", "Gf64", "Gf128", "Mersenne61", "Mersenne89", "Goldilocks"];

/// Its named fields of 256 bits.
const SCALARS: [(&str, [u8; 32]); 5] = [
    ("Secp256k1Scalar", field::Secp256k1Scalar::MODULUS),
    ("P256Scalar", field::P256Scalar::MODULUS),
    ("Curve25519Scalar", field::Curve25519Scalar::MODULUS),
    ("Bls12_381Scalar", field::Bls12_381Scalar::MODULUS),
    ("Bn254Scalar", field::Bn254Scalar::MODULUS),
];

impl Field {
    /// One of those, by its name in any case.
    pub fn scalars(name: &str) -> Option<Self> {
        let (_, modulus) = SCALARS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(Self::Prime(BigUint::from_bytes_le(modulus)))
    }

    /// A field of a fixed modulus, by its name in any case.
    pub fn built_in(name: &str) -> Option<Self> {
        let power = |bits: u32| BigUint::from(1u8) << bits;
        Some(match &*name.to_lowercase() {
            "gf8" => Self::Binary(power(8) + 0x1bu8),
            "gf64" => Self::Binary(power(64) + 0x1bu8),
            "gf128" => Self::Binary(power(128) + 0x87u8),
            "mersenne61" => Self::Prime(power(61) - 1u8),
            "mersenne89" => Self::Prime(power(89) - 1u8),
            "goldilocks" => Self::Prime(power(64) - power(32) + 1u8),
            _ => return None,
        })
    }

    fn built_in_name(&self) -> Option<&'static str> {
        BUILT_IN.into_iter().find(|name| Self::built_in(name).as_ref() == Some(self))
    }

    pub fn name(&self) -> String {
        match (self.built_in_name(), self) {
            (Some(name), _) => name.into(),
            (_, Self::Rationals) => "the rationals".into(),
            (_, Self::Prime(p)) if p.bits() > 128 => {
                format!("the field of a {}-bit prime", p.bits())
            }
            (_, Self::Prime(p)) => format!("GF({p})"),
            (_, Self::Binary(m)) => format!("GF(2^{}) modulo {m:#x}", m.bits() - 1),
        }
    }

    /// The library's type for it, if there is one that needs no `Modulus256`.
    pub fn rust_type(&self) -> Option<String> {
        self.built_in_name().map(String::from).or_else(|| match self {
            Self::Prime(p) if p.bit(0) && p.bits() <= 31 => Some(format!("Prime32::<{p}>")),
            Self::Prime(p) if p.bit(0) && p.bits() <= 64 => Some(format!("Prime64::<{p}>")),
            Self::Binary(m) if (3..=33).contains(&m.bits()) => {
                Some(format!("Binary{}::<{m:#x}>", (m.bits() - 1).next_power_of_two().max(8)))
            }
            _ => SCALARS
                .map(|(name, _)| name)
                .into_iter()
                .find(|name| Self::scalars(name).as_ref() == Some(self))
                .map(String::from),
        })
    }

    /// The number of elements, if it is finite.
    pub fn size(&self) -> Option<BigUint> {
        match self {
            Self::Rationals => None,
            Self::Prime(p) => Some(p.clone()),
            Self::Binary(m) => Some(BigUint::from(1u8) << (m.bits() - 1)),
        }
    }

    /// The n of GF(2^n), if it is above 1.
    pub fn extension_degree(&self) -> Option<u64> {
        match self {
            Self::Binary(m) if m.bits() > 2 => Some(m.bits() - 1),
            _ => None,
        }
    }

    pub fn characteristic(&self) -> Characteristic {
        let large = Characteristic::AtLeast(u32::MAX);
        match self {
            Self::Rationals => large,
            Self::Prime(p) if p.bit(0) => u32::try_from(p).map_or(large, Characteristic::Odd),
            Self::Prime(m) | Self::Binary(m) => Characteristic::Two { bits: m.bits() as u32 - 1 },
        }
    }
}
