//! Horner's rule in Plonky3's arithmetic, and blocks by its dot products.

use p3_field::{Algebra, PackedValue, PrimeCharacteristicRing, PrimeField64};
use polychain::field::{BabyBear, Field, Goldilocks, KoalaBear, Mersenne31};

use crate::cases::{Group, POINTS, list, random};
use crate::evaluation::ours;

fn packed<T: PrimeField64>(coefficients: &[T], points: &[T], values: &mut [T]) {
    let [lower @ .., top] = coefficients else { return };
    let points = T::Packing::pack_slice(points).as_chunks::<4>().0;
    for (values, x) in T::Packing::pack_slice_mut(values).as_chunks_mut().0.iter_mut().zip(points) {
        // Spelled out, since `map` and closures are not always inlined.
        let ([x0, x1, x2, x3], mut v) = (*x, [T::Packing::from(*top); 4]);
        for &c in lower.iter().rev() {
            let c = T::Packing::from(c);
            v = [v[0] * x0 + c, v[1] * x1 + c, v[2] * x2 + c, v[3] * x3 + c];
        }
        *values = v;
    }
}

/// Blocks of `B` coefficients, each one `mixed_dot_product` with the point's powers.
fn dotted<T: PrimeField64, const B: usize>(coefficients: &[T], points: &[T], values: &mut [T]) {
    let (blocks, top) = coefficients.as_chunks::<B>();
    for (value, &x) in
        T::Packing::pack_slice_mut(values).iter_mut().zip(T::Packing::pack_slice(points))
    {
        let mut powers = [T::Packing::ONE; B];
        powers[1] = x;
        (2..B).for_each(|i| powers[i] = powers[i / 2] * powers[i - i / 2]);
        let stride = powers[B / 2].square();
        let mut sum =
            top.iter().zip(&powers).fold(T::Packing::ZERO, |sum, (&c, &power)| sum + power * c);
        for block in blocks.iter().rev() {
            sum = sum * stride + T::Packing::mixed_dot_product(&powers, block);
        }
        *value = sum;
    }
}

fn field<F: Field + 'static, T: PrimeField64>(name: &str, value: fn(F) -> u64) -> [Group; 3] {
    let convert = |element| T::from_u64(value(element));
    [22, 255, 1000].map(|len| {
        let (c, points) = (list::<F>(len), random::<F, POINTS>(1));
        let (mut group, expected) =
            (ours(format!("peers {name}/{len}"), &c), polychain::eval(&c, points[0]));
        let (c, points) = (c.into_iter().map(convert).collect::<Vec<_>>(), points.map(convert));
        let (copy, mut values) = (c.clone(), points);
        packed(&c, &points, &mut values);
        assert_eq!(values[0], convert(expected));
        for (size, blocks) in [
            (4, dotted::<T, 4> as fn(&[T], &[T], &mut [T])),
            (8, dotted::<T, 8>),
            (16, dotted::<T, 16>),
            (32, dotted::<T, 32>),
        ] {
            let c = c.clone();
            blocks(&c, &points, &mut values);
            assert_eq!(values[0], convert(expected));
            group.batch(&format!("mixed_dot_product/{size}"), points, move |points, values| {
                blocks(&c, points, values)
            });
        }
        group.batch("packed Plonky3", points, move |points, values| packed(&c, points, values));
        group.batch("Plonky3", points, move |points, values| {
            let [lower @ .., top] = &copy[..] else { return };
            for (value, &x) in values.iter_mut().zip(points) {
                *value = lower.iter().rfold(*top, |value, &c| value * x + c);
            }
        });
        group
    })
}

pub fn groups() -> Vec<Group> {
    let fields = [
        field::<Goldilocks, p3_goldilocks::Goldilocks>("Goldilocks", Goldilocks::value),
        field::<BabyBear, p3_baby_bear::BabyBear>("BabyBear", |x| x.value().into()),
        field::<KoalaBear, p3_koala_bear::KoalaBear>("KoalaBear", |x| x.value().into()),
        field::<Mersenne31, p3_mersenne_31::Mersenne31>("Mersenne31", |x| x.value().into()),
    ];
    fields.into_iter().flatten().collect()
}
