//! Our batches beside Plonky3's.

use p3_field::PrimeField64;
use polychain::field::{BabyBear, Field, Goldilocks, KoalaBear, Mersenne31};

use crate::cases::{Group, POINTS, list, random};
use crate::evaluation::ours;
use crate::rivals::plonky3::{dotted, packed};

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
