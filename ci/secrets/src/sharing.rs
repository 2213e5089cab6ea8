//! Secret sharing.

use polychain::field::{Field, Mersenne61, Secp256k1Scalar};
use polychain::mac::Tag;
use polychain::sharing::{
    Dealer, Weights, combine, combine_bytes, interpolate, interpolate_bytes, recover,
    recover_bytes, scratch_len, split, split_bytes, split_bytes_modulo,
};

use crate::input::Stack::{Any, Recovery, Small};
use crate::input::{IS_LARGE, Input, SECRET_BYTES, Secretly, replay};

pub fn sharing<F: Secretly>(input: &Input<'_>) {
    let (two, mut shares) = (F::at(&[2; SECRET_BYTES], 0), [F::ZERO; 3]);
    let points = [F::ONE, two, two * two];
    // A prime field rejects some draws, so its randomness has to be public here.
    let binary = F::ONE + F::ONE == F::ZERO;
    let rng = &mut replay(if binary { input.secret } else { &[1, 2, 3] });
    let (dealer, values) = (Dealer::<F, 3>::new(3, &points).unwrap(), F::list::<3>(input.secret));
    input.call(Any, "split", || dealer.split(values[0], rng, &mut shares).unwrap());
    input.call(Any, "split_with_coefficients", || {
        dealer.split_with_coefficients(values[0], rng, &mut shares, &mut [F::ZERO; 3]).unwrap()
    });
    input.call(Any, "combine", || combine(3, &points, &values).unwrap());
    input.call(Any, "Weights", || {
        Weights::<F, 3>::new(&points, F::ZERO).unwrap().apply(&values).unwrap()
    });
    input.call(Any, "interpolate", || interpolate(&points, &values, two + F::ONE).unwrap());
}

/// A dealer's other two forms: differences at 1, 2, 3, …, and a chain.
pub fn dealing(input: &Input<'_>) {
    let secret = Mersenne61::at(input.secret, 0);
    for step in [1, 2] {
        let points: [_; 21] = core::array::from_fn(|i| Mersenne61::new(1 + step * i as u64));
        let (dealer, mut shares) = (Dealer::<_, 21>::new(21, &points).unwrap(), points);
        input.call(Any, "split", || {
            dealer.split(secret, &mut replay(&[1, 2, 3]), &mut shares).unwrap()
        });
    }
}

/// The products by small integers at 1, 2, 3, ….
pub fn wide(input: &Input<'_>) {
    let (secret, points) =
        (Secp256k1Scalar::at(input.secret, 0), [1, 2, 3].map(Secp256k1Scalar::new));
    let (mut shares, mut coefficients) = (points, points);
    input.call(Any, "split", || {
        split(secret, &points, &mut replay(&[1, 2, 3]), &mut shares, &mut coefficients).unwrap()
    });
    input.call(Any, "combine", || combine(3, &points, &shares).unwrap());
}

/// Secret shares times the powers of small points, and the verdict on a short tag.
pub fn checks(input: &Input<'_>) {
    let [a, b] = Secp256k1Scalar::list(input.secret);
    let points: [_; 12] = core::array::from_fn(|i| Secp256k1Scalar::new(1 + 90 * i as u64));
    let shares = points.map(|x| a + b * x);
    input.call(Any, "combine", || combine(2, &points, &shares).unwrap());
    let right = Tag::from_bytes(*input.secret.first_chunk().unwrap());
    let mut received = right.truncated::<7>();
    received[usize::from(input.secret[16] & 3)] ^= 1;
    input.call(Small, "verify_truncated", || right.verify_truncated(&received).unwrap_err());
}

/// The same shares are wrong for every secret, by amounts that depend on it.
pub fn recovery(input: &Input<'_>) {
    let ([a, b], points) =
        (Mersenne61::list(input.secret), [1, 2, 3, 4, 5, 6].map(Mersenne61::new));
    let (mut shares, mut wrong) = (points.map(|x| a + b * x), [false; 6]);
    shares[1] += Mersenne61::new(a.value() >> 4 | 1);
    shares[4] += Mersenne61::new(b.value() >> 4 | 1);
    input.call(Any, "recover", || {
        recover(2, &points, &shares, &mut [Mersenne61::ZERO; scratch_len(6)], &mut wrong).unwrap()
    });

    // With this many wrong shares, the locator is long enough for the costliest way to evaluate it.
    const SHARES: usize = if IS_LARGE { 255 } else { 40 };
    let points: [u8; SHARES] = core::array::from_fn(|i| i as u8 + 1);
    let (mut rows, mut out, mut wrong) = ([[0; 9]; SHARES], [0; 9], [false; SHARES]);
    split_bytes(2, &points, &input.secret[..9], &mut replay(input.secret), &mut rows).unwrap();
    for (row, error) in rows[3..].iter_mut().step_by(2).zip(&input.secret[20..]) {
        row[3] ^= error | 1;
    }
    input.call(Recovery, "recover_bytes", || {
        recover_bytes::<0x11b>(2, &points, &rows, &mut out, &mut wrong).unwrap()
    });
    input.call(Small, "combine_bytes", || combine_bytes(2, &points, &rows, &mut out).unwrap_err());
}

pub fn bytes(input: &Input<'_>) {
    let (mut shares, mut out, secret) = ([[0; 100]; 3], [0; 100], &input.secret[..100]);
    let (points, rng) = (core::hint::black_box(&[1, 2, 3][..]), &mut replay(input.secret));
    input.call(Small, "split_bytes", || split_bytes(3, points, secret, rng, &mut shares).unwrap());
    input.call(Small, "combine_bytes", || {
        combine_bytes(points.len(), points, &shares, &mut out).unwrap()
    });
    input.call(Small, "split_bytes_modulo", || {
        split_bytes_modulo::<0x11d>(3, points, secret, rng, &mut shares).unwrap()
    });
    input.call(Small, "interpolate_bytes", || {
        interpolate_bytes::<0x11d>(points, &shares, 255, &mut out).unwrap()
    });
    // Whether further shares agree is public, so these are.
    input.call(Small, "combine_bytes", || {
        combine_bytes(2, points, &[[7; 100]; 3][..], &mut out).unwrap()
    });
}
