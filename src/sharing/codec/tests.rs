//! Both forms of each job, against Horner's rule a byte at a time.

extern crate std;

use std::vec;
use std::vec::Vec;

use super::encode::STRIP;
use super::*;
use crate::backends::Backend;
use crate::field::moduli::product_mod;

fn check<const M: u16>(backend: Backend, threshold: usize, count: u8, len: usize) {
    let byte = |i: usize| (((i.wrapping_mul(37 * i + 11) ^ len) >> 3) % (1 << M.ilog2())) as u8;
    let (points, secret) = (Vec::from_iter((1..=count).rev()), Vec::from_iter((0..len).map(byte)));
    let (mut shares, mut drawn) = (vec![vec![0xff; len]; points.len()], 1000);
    let fill = |bytes: &mut [u8]| bytes.fill_with(|| (byte(drawn), drawn += 1).0);
    split::<M>(backend, threshold, &points, &secret, fill, &mut shares);
    for (share, &x) in shares.iter().zip(&points) {
        let expected = (0..len).map(|i| {
            let (before, size) = (i / STRIP * STRIP, STRIP.min(len - i / STRIP * STRIP));
            let drawn = (0..threshold - 1)
                .map(|k| byte(1000 + before * (threshold - 1) + k * size + i % STRIP));
            drawn
                .chain([secret[i]])
                .fold(0, |value, c| product_mod(value.into(), x.into(), M.into()) as u8 ^ c)
        });
        assert!(
            expected.eq(share.iter().copied()),
            "{backend}, {threshold} of {count}, {len} bytes"
        );
    }

    let mut value = vec![0xff; len];
    write_value::<M>(backend, &points[..threshold], &|i| &shares[i], 0, &mut value);
    assert_eq!(value, secret, "{backend}");
    assert!(agree::<M>(backend, threshold, &points, &|i| &shares[i], 0..len));
    for (row, at) in [(0, 0), (threshold, len / 2), (points.len() - 1, len - 1)] {
        shares[row][at] ^= 4;
        let verdicts = [0..at, at..len, 0..len, at + 1..len]
            .map(|bytes| agree::<M>(backend, threshold, &points, &|i| &shares[i], bytes));
        assert_eq!(
            verdicts,
            [true, false, false, true],
            "{backend}, row {row}, byte {at} of {len}"
        );
        shares[row][at] ^= 4;
    }
}

#[test]
fn every_backend_draws_in_the_same_order_and_sees_any_wrong_byte() {
    for backend in Backend::available() {
        for len in [1, 15, 16, 33, 64, 127, 129, 256, 257, 513, 2600] {
            for (threshold, count) in [(1, 2), (2, 5), (3, 7), (4, 6), (9, 14)] {
                check::<0x11b>(backend, threshold, count, len);
            }
            check::<0x13>(backend, 3, 8, len);
        }
        for (threshold, len) in [(16, 600), (17, 20), (17, 600), (18, 28), (33, 15), (34, 530)] {
            check::<0x1f5>(backend, threshold, 39, len);
        }
    }
}
