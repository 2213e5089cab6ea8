//! Fields that misstate their characteristic, or are no fields. None may fail in silence.

use std::panic::catch_unwind;

use polychain::field::{Characteristic, Field, Gf8, Goldilocks, check};
use polychain::sharing::{Dealer, combine};
use polychain::{DynPoly, Error, Monic, Prepared, wrap_field};

use crate::support::{Numbered, Script, SplitMix, elements, horner, monic_horner};
use crate::toy_fields::Toy;

macro_rules! stating {
    ($($name:ident($inner:ty): $characteristic:expr;)*) => {$(
        wrap_field! {
            struct $name($inner);
            zero: <$inner>::ZERO,
            one: <$inner>::ONE,
            characteristic: $characteristic,
            invert: |a| a.invert().into(),
            random: |rng| <$inner>::random(rng),
        }
    )*};
}

stating! {
    BinaryAsLarge(Toy<8>): Characteristic::AtLeast(u32::MAX);
    ThreeAsLarge(Toy<3>): Characteristic::AtLeast(u32::MAX);
    OddAsBinary(Goldilocks): Characteristic::Two { bits: 64 };
    WrongBits(Gf8): Characteristic::Two { bits: 7 };
}

#[test]
fn a_chain_is_right_or_refused_and_prepared_is_right() {
    fn first_refusal<F: Field + std::fmt::Debug>() -> Option<(usize, Error)> {
        let (x, mut first) = (elements::<F>(9, 1)[0], None);
        for n in 0..=60 {
            let lower = elements::<F>(n as u64, n);
            assert_eq!(Prepared::<F, 60>::new(&lower).unwrap().eval(x), horner(&lower, x));
            match DynPoly::<F, 60>::monic(&lower) {
                Ok(p) => assert_eq!(
                    (p.eval(x), &*p.coefficients()),
                    (monic_horner(&lower, x), &lower[..])
                ),
                Err(error) => first = first.or(Some((n, error))),
            }
        }
        first
    }
    let wrong = |n, actual| Some((n, Error::WrongCharacteristic { actual }));
    assert_eq!(first_refusal::<BinaryAsLarge>(), wrong(4, Some(2)));
    assert_eq!(first_refusal::<ThreeAsLarge>(), wrong(13, Some(3)));
    assert_eq!(first_refusal::<OddAsBinary>(), wrong(5, None));
    assert_eq!(first_refusal::<WrongBits>(), wrong(7, Some(2)));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "a panic ends the program")]
fn constructors_without_a_result_panic_with_the_cause() {
    let calls: [fn(); 2] = [
        || _ = Monic::from_coefficients(&[BinaryAsLarge::ONE; 7]),
        || _ = Monic::<BinaryAsLarge, 4>::random(&mut SplitMix(0)),
    ];
    for call in calls {
        let message = catch_unwind(call).unwrap_err().downcast::<String>().unwrap();
        assert!(message.contains("characteristic 2"), "{message}");
    }
}

#[test]
fn three_shares_at_threshold_four_stay_uniform() {
    let points = [1, 2, 3, 4].map(|n| BinaryAsLarge(Toy(n)));
    let (dealer, secret) = (Dealer::<_, 4>::new(4, &points).unwrap(), BinaryAsLarge(Toy(5)));
    let mut counts = [0; 512];
    for draws in Toy::<8>::every_list(4) {
        let (draws, mut shares): (Vec<u64>, _) =
            (draws.iter().map(|d| d.0.into()).collect(), points);
        dealer.split(secret, &mut Script(draws.iter()), &mut shares).unwrap();
        assert_eq!(combine(4, &points, &shares), Ok(secret));
        counts[shares[..3].iter().fold(0, |n, share| 8 * n + share.0.0 as usize)] += 1;
    }
    assert_eq!(counts, [8; 512]);
}

#[test]
fn check_names_what_is_wrong() {
    let rng = &mut SplitMix(1);
    let wrong = |actual| Err(Error::WrongCharacteristic { actual });
    assert_eq!([check::<Toy<2>>(rng), check::<Toy<7>>(rng), check::<Toy<16>>(rng)], [Ok(()); 3]);
    assert_eq!([check::<BinaryAsLarge>(rng), check::<WrongBits>(rng)], [wrong(Some(2)); 2]);
    assert_eq!(
        [check::<ThreeAsLarge>(rng), check::<OddAsBinary>(rng)],
        [wrong(Some(3)), wrong(None)]
    );
    // The integers modulo 15.
    assert!(check::<Toy<15>>(rng).unwrap_err().to_string().contains("`invert`"));
}
