use polychain::field::{Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::{Backend, Chain, Poly};

use crate::support::{Numbered, elements, for_each_field, hex, rows};

#[test]
fn arithmetic_matches_the_known_answers_on_every_backend() {
    fn check<F: Numbered>() {
        let name = std::any::type_name::<F>().rsplit(':').next().unwrap().to_lowercase();
        let mut rows = rows(include_str!("../vectors/fields.txt"));
        rows.retain(|row| row[0] == name);
        assert!(rows.len() > 10);
        for row in rows {
            let [a, b, sum, difference, product, inverse] =
                std::array::from_fn(|i| F::number(hex(row[i + 1])));
            assert_eq!([a + b, a - b, a * b], [sum, difference, product], "{row:?}");
            assert_eq!(b.invert().unwrap(), inverse, "{row:?}");
            let times_b = Poly::new(&[F::ZERO, b]);
            for backend in Backend::available() {
                let mut values = [F::ZERO; 3];
                times_b.eval_many_with(backend, &[a; 3], &mut values);
                assert_eq!(values, [product; 3], "{backend} {row:?}");
                assert_eq!(times_b.eval_with(backend, a), product, "{backend} {row:?}");
            }
        }
    }
    for_each_field!(check);
}

#[test]
fn prime_fields_match_integer_arithmetic_at_the_edges() {
    macro_rules! check {
        ($field:ident, $raw:ty) => {
            let p = u128::from($field::MODULUS);
            let edges = [0, 1, p / 2, p - 2, p - 1, p, p + 1, u32::MAX.into(), <$raw>::MAX.into()];
            for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
                let (x, y) = ($field::new(a as $raw), $field::new(b as $raw));
                let (a, b) = (a % p, b % p);
                let product = (0..89).rev().fold(0, |sum, i| (2 * sum + a * ((b >> i) & 1)) % p);
                assert_eq!(
                    [x, -x, x + y, x - y, x * y].map(|e| u128::from(e.value())),
                    [a, (p - a) % p, (a + b) % p, (a + p - b) % p, product],
                );
            }
        };
    }
    check!(Mersenne61, u64);
    check!(Mersenne89, u128);
    check!(Goldilocks, u64);
}

#[test]
fn goldilocks_batches_match_integers_where_a_piece_of_the_product_ends() {
    let p = u128::from(Goldilocks::MODULUS);
    let edges: Vec<u128> = [0, 12, 32, 44, 52, 63]
        .into_iter()
        .flat_map(|bit| [(1 << bit) - 1, 1 << bit, p - (1 << bit), ((1 << 64) - (1 << bit)) % p])
        .collect();
    let points: Vec<_> = edges.iter().map(|&x| Goldilocks::number(x)).collect();
    for (&b, &c) in edges.iter().flat_map(|b| edges.iter().map(move |c| (b, c))) {
        let expected: Vec<_> = edges.iter().map(|&x| ((b * x + c) % p) as u64).collect();
        for backend in Backend::available() {
            let (line, mut values) = ([c, b].map(Goldilocks::number), points.clone());
            polychain::eval_many_with(backend, &line, &points, &mut values);
            assert!(values.iter().map(|value| value.value()).eq(expected.clone()), "{backend}");
        }
    }
}

#[test]
fn square_roots_undo_squares() {
    assert!((0..=255).map(Gf8::new).all(|a| (a * a).sqrt() == a));
    assert!(elements::<Gf64>(1, 20).into_iter().all(|a| (a * a).sqrt() == a));
    assert!(elements::<Gf128>(1, 20).into_iter().all(|a| (a * a).sqrt() == a));
}

#[test]
fn bytes_are_little_endian_and_reduced() {
    assert_eq!(Gf64::new(0x0102).to_le_bytes(), [2, 1, 0, 0, 0, 0, 0, 0]);
    assert_eq!(Gf128::from_le_bytes(*b"\x01..............\x80").value() >> 120, 0x80);
    assert_eq!(Mersenne61::from_le_bytes([0xff; 8]).value(), 7);
    assert_eq!(Goldilocks::from_le_bytes([0xff; 8]).value(), 0xffff_fffe);
}

#[test]
fn sampling_sets_each_bit_half_the_time_and_rejects_the_modulus() {
    let mut ones = [0; 128];
    for element in elements::<Mersenne89>(1, 4000) {
        (0..128).for_each(|bit| ones[bit] += (element.value() >> bit) & 1);
    }
    assert!(ones[..89].iter().all(|n| (1850..2150).contains(n)) && ones[89..] == [0; 39]);

    let draws = [u64::MAX, Goldilocks::MODULUS, 5];
    assert_eq!(Goldilocks::random(&mut crate::support::Script(draws.iter())).value(), 5);
}
