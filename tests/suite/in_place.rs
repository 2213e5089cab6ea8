//! The constructors that take a backend, a place or scratch.

use std::mem::MaybeUninit;

use polychain::field::{Field, Gf64, Gf128, Goldilocks};
use polychain::generic::scratch_len;
use polychain::hash::{ChainHash, ChainHashV3, Injective};
use polychain::mac::{Mac, MacV3};
use polychain::{Backend, DynPoly, Error, Monic, Poly, Prepared};

use crate::evaluation::CAP;
use crate::hash_reference::{chainhash, chainhash_v3, injective};
use crate::support::{Numbered, backends, bytes, elements, horner, monic_horner};

#[test]
fn keys_built_in_place_follow_the_definitions() {
    let (key, message) = (bytes(1, 328), bytes(2, 700));
    let (v3, lanes) = (
        chainhash_v3(&key[..128], &message, Gf128::value),
        injective::<Gf128>(&key[..64], 8, &message),
    );
    for backend in backends() {
        let mut places = (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
        let hash =
            ChainHashV3::<Gf128>::from_key_bytes_in(&mut places.0, backend, &key[..128]).unwrap();
        assert_eq!(hash.hash(&message), v3);
        let mac = MacV3::from_key_bytes_in(&mut places.1, backend, &key[..128]).unwrap();
        assert_eq!(mac.tag(&[0; 16], &message).to_bytes(), v3.to_le_bytes());
        let mac = Mac::from_key_bytes_in(&mut places.2, backend, &key[..64]).unwrap();
        assert_eq!(mac.tag(&[0; 16], &message).to_bytes(), lanes.to_le_bytes());
        assert_eq!(
            Injective::<Gf128, 8>::from_key_bytes_with(backend, &key[..64]).unwrap().hash(&message),
            lanes
        );
        let refused = Mac::from_key_bytes_in(&mut places.2, backend, &[0; 64]).unwrap_err();
        assert_eq!(refused, Error::ZeroKeyElement { index: 0 });
    }
    let digest =
        <ChainHash>::from_key_bytes_in(&mut MaybeUninit::uninit(), &key).unwrap().hash(&message);
    assert_eq!(u128::from(digest), chainhash(&key, 32, 1, &message));
}

#[test]
fn polynomials_decoded_on_any_backend_and_dirty_scratch_equal_horner() {
    fn check<F: Numbered>() {
        let (all, x, mut scratch) =
            (elements::<F>(1, 100), elements(2, 1)[0], elements(3, scratch_len(1025)));
        for backend in backends() {
            for c in [0, 1, 2, 6, 22, 27, 28, 100].map(|len| &all[..len]) {
                let (mut place, mut other, expected) =
                    (MaybeUninit::uninit(), MaybeUninit::uninit(), horner(c, x));
                let scratch = &mut scratch;
                assert_eq!(
                    DynPoly::<F, 1025>::new_in(&mut place, backend, c, scratch).unwrap().eval(x),
                    expected
                );
                assert_eq!(
                    Prepared::<F, CAP>::new_in(&mut other, backend, c, scratch).unwrap().eval(x),
                    expected
                );
                assert_eq!(DynPoly::<F, 1025>::new_with(backend, c).unwrap().eval(x), expected);
                assert_eq!(
                    DynPoly::<F, 1025>::monic_with(backend, c).unwrap().eval(x),
                    monic_horner(c, x)
                );
            }
            let few = all.first_chunk::<5>().unwrap();
            assert_eq!(Monic::from_coefficients_with(backend, few).eval(x), monic_horner(few, x));
            assert_eq!(Poly::new_with(backend, few).eval(x), horner(few, x));
        }
    }
    check::<Gf64>();
    check::<Goldilocks>();
}

#[test]
fn too_little_scratch_is_an_error_that_says_how_much() {
    let (mut place, all) = (MaybeUninit::uninit(), [Goldilocks::ONE; 100]);
    let error = DynPoly::<_, 1025>::new_in(&mut place, Backend::PORTABLE, &all, &mut all.clone())
        .unwrap_err();
    assert!(matches!(error, Error::Scratch { needed: 10_250, given: 100 }), "{error}");
}
