//! Multiplying a row of bytes by a public element and adding another row, in general registers.

use crate::backends::Slice;
use crate::backends::limbs::{Limb, if_aligned, if_aligned_mut};

const LIMB: usize = size_of::<Limb>();

/// a ← a·c + b, modulo M.
#[inline(never)]
pub fn horner_step<const M: u16>(a: &mut [u8], c: u8, b: &[u8]) {
    mul_add::<M, true>(a, c, b);
}

/// a ← a + c·b, modulo M.
#[inline(never)]
pub fn add_multiple<const M: u16>(a: &mut [u8], c: u8, b: &[u8]) {
    mul_add::<M, false>(a, c, b);
}

#[inline(always)]
fn mul_add<const M: u16, const HORNER: bool>(a: &mut [u8], c: u8, b: &[u8]) {
    let (b, mut at) = (b.before(a.len()), 0);
    if let (Some(to), Some(from)) = (if_aligned_mut(a), if_aligned(b)) {
        let (mut i, from) = (0, from.before(to.len()));
        // A factor of 1 is common: it is the first point, and each weight of the points 1, 2 and 3. It gets
        // a loop of its own, since a build for size spills in the general one.
        while c == 1 && i < to.len() {
            to[i] ^= from[i];
            i += 1;
        }
        while i + 1 < to.len() {
            [to[i], to[i + 1]] =
                step::<M, HORNER, 2>([to[i], to[i + 1]], c, [from[i], from[i + 1]]);
            i += 2;
        }
        at = i * LIMB;
    }
    while a.len() - at >= 2 * LIMB {
        let (to, from) = (a.after_mut(at).before_mut(2 * LIMB), b.after(at).before(2 * LIMB));
        let (old, new) = ([read(to), read(to.after(LIMB))], [read(from), read(from.after(LIMB))]);
        let sum = step::<M, HORNER, 2>(old, c, new);
        unroll!(i < 2 => if let Some(bytes) = to.after_mut(i * LIMB).first_chunk_mut() {
            *bytes = sum[i].to_ne_bytes();
        }; 0 1);
        at += 2 * LIMB;
    }
    for i in at..a.len() {
        a[i] = step::<M, HORNER, 1>([a[i].into()], c, [b[i].into()])[0] as u8;
    }
}

#[inline(always)]
fn step<const M: u16, const HORNER: bool, const N: usize>(
    a: [Limb; N],
    c: u8,
    b: [Limb; N],
) -> [Limb; N] {
    if HORNER { by_doubling::<M, N>(b, c, a) } else { by_doubling::<M, N>(a, c, b) }
}

#[inline(always)]
fn read(bytes: &[u8]) -> Limb {
    match bytes.first_chunk() {
        Some(&bytes) => Limb::from_ne_bytes(bytes),
        None => 0,
    }
}

/// sum + c·a in each byte. It branches on c, and so is quickest at the small points that most use.
#[inline(always)]
fn by_doubling<const M: u16, const N: usize>(
    mut sum: [Limb; N],
    mut c: u8,
    mut a: [Limb; N],
) -> [Limb; N] {
    let (ones, degree) = (Limb::MAX / 0xff, const { M.ilog2() });
    loop {
        if c & 1 == 1 {
            unroll!(i < N => sum[i] ^= a[i]; 0 1);
        }
        c >>= 1;
        if c == 0 {
            return sum;
        }
        unroll!(i < N => {
            let tops = a[i] & ones << (degree - 1);
            let overflows = (tops << 1).wrapping_sub(tops >> (degree - 1));
            a[i] = (a[i] ^ tops) << 1 ^ overflows & (ones * Limb::from(M ^ 1 << degree));
        }; 0 1);
    }
}
