//! GF(2^8).

use super::ring::{Kernel, Lanes, Ring};
use super::{Characteristic, Field};
use crate::Backend;
use crate::backends::portable::clmul::mul16;
use crate::backends::{Bytewise, BytewiseJob};

binary_element! {
    /// GF(2^8), modulo X^8 + X^4 + X^3 + X + 1 as in AES.
    ///
    /// ```
    /// use polychain::field::Gf8;
    ///
    /// assert_eq!(Gf8::new(0x57) * Gf8::new(0x83), Gf8::new(0xc1));
    /// ```
    Gf8(u8)
}

impl Field for Gf8 {
    const CHARACTERISTIC: Characteristic = Characteristic::Two { bits: 8 };

    field_items!(u8, u8::MAX);

    #[inline(always)]
    fn run_one<K: Kernel<Self>>(backend: Backend, kernel: K) -> K::Output {
        if backend.multiplies_bytes() {
            Self::run_many(backend, kernel)
        } else {
            kernel.run(Single)
        }
    }

    #[inline(always)]
    fn run_many<K: Kernel<Self>>(backend: Backend, kernel: K) -> K::Output {
        backend.bytewise(Job(kernel))
    }
}

struct Job<K>(K);

impl<K: Kernel<Gf8>> BytewiseJob for Job<K> {
    type Output = K::Output;

    #[inline(always)]
    fn run<B: Bytewise>(self, b: B) -> K::Output {
        self.0.run(Packed(b))
    }
}

/// One element to a byte of a register.
#[derive(Clone, Copy)]
struct Packed<B>(B);

impl<B: Bytewise> Ring<Gf8> for Packed<B> {
    type Value = B::V;
    const ZERO: B::V = B::ZERO;

    inline_methods! {
        fn splat(self, element: &Gf8) -> B::V { self.0.splat_byte(element.0) }
        fn add(self, a: B::V, b: B::V) -> B::V { self.0.xor(a, b) }
        fn sub(self, a: B::V, b: B::V) -> B::V { self.0.xor(a, b) }
        fn mul(self, a: B::V, b: B::V) -> B::V { self.0.gf8_mul(a, b) }
    }
}

impl<B: Bytewise> Lanes<Gf8> for Packed<B> {
    const LANES: usize = B::BYTES;
    const INTERLEAVE: usize = B::INTERLEAVE;

    inline_methods! {
        fn load(self, elements: &[Gf8]) -> B::V { self.0.load(elements) }
        fn store(self, value: B::V, elements: &mut [Gf8]) { self.0.store(value, elements) }
    }
}

/// One element in a general register.
#[derive(Clone, Copy)]
struct Single;

impl Ring<Gf8> for Single {
    type Value = u8;
    const ZERO: u8 = 0;

    inline_methods! {
        fn splat(self, element: &Gf8) -> u8 { element.0 }
        fn add(self, a: u8, b: u8) -> u8 { a ^ b }
        fn sub(self, a: u8, b: u8) -> u8 { a ^ b }
    }

    #[inline]
    fn mul(self, a: u8, b: u8) -> u8 {
        let product = mul16(a.into(), b.into());
        // X^8 = (1 + X)(1 + X^3). The bits that this pushes past X^7 are folded in first.
        let high = product >> 8 ^ product >> 12 ^ product >> 13;
        let partial = high ^ high << 1;
        (product ^ partial ^ partial << 3) as u8
    }
}

impl Lanes<Gf8> for Single {
    inline_methods! {
        fn load(self, elements: &[Gf8]) -> u8 { elements[0].0 }
        fn store(self, value: u8, elements: &mut [Gf8]) { elements[0].0 = value }
    }
}
