//! Multiplying a row of bytes by a public element, and adding another row.

use crate::Backend;
use crate::backends::limbs::Limb;
use crate::backends::{Carryless, Integers, Job, Uses};
use crate::field::moduli::progression;

/// a ← a·c + b, modulo M.
#[inline(never)]
pub fn horner_step<const M: u16>(backend: Backend, a: &mut [u8], c: u8, b: &[u8]) {
    backend.run(MulAdd::<M, true>(a, c, b));
}

/// a ← a + c·b, modulo M.
#[inline(never)]
pub fn add_multiple<const M: u16>(backend: Backend, a: &mut [u8], c: u8, b: &[u8]) {
    backend.run(MulAdd::<M, false>(a, c, b));
}

/// c, c·X, c·X², …: multiplication by c, as a linear map of bytes.
#[inline(always)]
fn images<const M: u16>(c: u8) -> [u8; 8] {
    // Each of c's bits selects the images of a power of X.
    let powers = const {
        let (mut powers, mut i) = ([0; 8], 0);
        while i < 8 {
            (powers[i], i) = (u64::from_le_bytes(progression(1 << i, 2, M as u64)), i + 1);
        }
        powers
    };
    (0..8).fold(0, |sum, i| sum ^ powers[i] & u64::from(c >> i & 1).wrapping_neg()).to_le_bytes()
}

/// sum + c·a in each byte. It branches on c, and so is quickest at the small points that most use.
#[inline(always)]
fn by_doubling<const M: u16, const N: usize>(
    mut sum: [Limb; N],
    mut c: u8,
    mut a: [Limb; N],
) -> [Limb; N] {
    let (ones, degree) = (Limb::MAX / 0xff, M.ilog2());
    loop {
        if c & 1 == 1 {
            sum = core::array::from_fn(|i| sum[i] ^ a[i]);
        }
        c >>= 1;
        if c == 0 {
            return sum;
        }
        for a in &mut a {
            let tops = *a & ones << (degree - 1);
            let overflows = (tops << 1).wrapping_sub(tops >> (degree - 1));
            *a = (*a ^ tops) << 1 ^ overflows & (ones * Limb::from(M ^ 1 << degree));
        }
    }
}

struct MulAdd<'a, const M: u16, const HORNER: bool>(&'a mut [u8], u8, &'a [u8]);

impl<const M: u16, const HORNER: bool> Job for MulAdd<'_, M, HORNER> {
    type Output = ();
    const USES: Uses = Uses::Bytes;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, _: C, w: W) {
        const LIMB: usize = size_of::<Limb>();
        let Self(mut a, c, mut b) = self;
        if const { W::BYTES > 8 } && a.len() >= W::BYTES {
            let (mut to, mut from, images) =
                (a.chunks_exact_mut(W::BYTES), b.chunks_exact(W::BYTES), images::<M>(c));
            for (a, b) in (&mut to).zip(&mut from) {
                let (scaled, added) = if HORNER { (&*a, b) } else { (b, &*a) };
                w.store(w.xor(w.affine(w.load(scaled), images), w.load(added)), a);
            }
            (a, b) = (to.into_remainder(), from.remainder());
        }
        let (mut to, mut from) = (a.chunks_exact_mut(2 * LIMB), b.chunks_exact(2 * LIMB));
        for (a, b) in (&mut to).zip(&mut from) {
            let read = |bytes: &[u8]| {
                [0, LIMB].map(|at| bytes[at..].first_chunk().map_or(0, |&b| Limb::from_ne_bytes(b)))
            };
            let (scaled, added) = if HORNER { (&*a, b) } else { (b, &*a) };
            a.copy_from_slice(
                by_doubling::<M, 2>(read(added), c, read(scaled))
                    .map(Limb::to_ne_bytes)
                    .as_flattened(),
            );
        }
        for (a, &b) in to.into_remainder().iter_mut().zip(from.remainder()) {
            let (scaled, added) = if HORNER { (*a, b) } else { (b, *a) };
            *a = by_doubling::<M, 1>([added.into()], c, [scaled.into()])[0] as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::moduli::product_mod;

    #[test]
    fn every_backend_multiplies_rows_of_every_length() {
        fn check<const M: u16>(backend: Backend, len: usize) {
            let element = |i: usize| ((i * i * 37 + len) % (1 << M.ilog2())) as u8;
            let (a, b): ([u8; 200], [u8; 200]) =
                (core::array::from_fn(element), core::array::from_fn(|i| element(i + 7)));
            let (c, [mut horner, mut sum]) = (element(len + 1), [a; 2]);
            horner_step::<M>(backend, &mut horner[..len], c, &b[..len]);
            add_multiple::<M>(backend, &mut sum[..len], c, &b[..len]);
            let times = |x: u8| product_mod(x.into(), c.into(), M.into()) as u8;
            for i in 0..200 {
                let expected =
                    if i < len { [times(a[i]) ^ b[i], a[i] ^ times(b[i])] } else { [a[i]; 2] };
                assert_eq!([horner[i], sum[i]], expected, "{backend}, {i} of {len}");
            }
        }
        for (backend, len) in Backend::available().flat_map(|b| (0..200).map(move |len| (b, len))) {
            check::<0x11b>(backend, len);
            check::<0x1f5>(backend, len);
            check::<0x13>(backend, len);
        }
    }
}
