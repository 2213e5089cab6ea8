//! The guarantees, counted over every key of a tiny field.

use std::collections::{HashMap, HashSet};

use polychain::Monic;
use polychain::field::{Field, Gf64, Gf128, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, Injective, MersenneHash, Recurrence};

use crate::hash_reference::{injective_pairs, quintic, recurrence};
use crate::support::{Numbered, bytes, elements, for_each_field};
use crate::toy_fields::Toy;

#[test]
fn k_values_of_a_uniform_chain_are_independent() {
    // As many different rows of values as there are keys: each row occurs exactly once.
    fn check<const Q: u32, const K: usize>() {
        for first in 0..Q {
            let points = (0..K as u32).map(|i| Toy::<Q>((first + i) % Q));
            let values = Toy::<Q>::every_list(K).map(|keys| {
                let chain = Monic::<_, K>::from_keys(keys.try_into().unwrap());
                points.clone().map(|x| chain.eval(x)).collect::<Vec<_>>()
            });
            assert_eq!(values.collect::<HashSet<_>>().len(), Q.pow(K as u32) as usize);
        }
    }
    check::<8, 2>();
    check::<8, 3>();
    check::<8, 4>();
    check::<8, 5>();
    check::<7, 4>();
    check::<7, 5>();
}

#[test]
fn the_recurrence_follows_its_definition_in_every_field() {
    fn check<F: Numbered>() {
        let ([x, y, u], pairs) = (elements::<F>(1, 3).try_into().unwrap(), elements::<F>(2, 20));
        let pairs = pairs.as_chunks().0;
        let expected = |key| recurrence(key, pairs.iter().copied());
        assert_eq!(Recurrence::from_key([u, y, x]).hash(pairs), expected([u, y, x]));
        assert_eq!(Recurrence::from_key([x, y]).hash(pairs), expected([x * x, y, x]));
        assert_eq!(Recurrence::from_key([x]).hash(pairs), expected([x * x, x * x * x, x]));
    }
    for_each_field!(check);
}

#[test]
fn the_recurrence_collides_no_more_than_its_bound() {
    fn check<const KEYS: usize>() {
        type F = Toy<7>;
        let keys: Vec<_> = F::every_list(KEYS)
            .map(|k| Recurrence::<F, KEYS>::from_key(k.try_into().unwrap()))
            .collect();
        let digests =
            |m: Vec<F>| keys.iter().map(|key| key.hash(m.as_chunks().0)).collect::<Vec<_>>();
        let all: Vec<_> = F::every_list(4).map(digests).collect();
        let bound = Recurrence::<F, KEYS>::collision_bound(2, 7.0);
        assert!(bound < 1.0);
        for (i, a) in all.iter().enumerate().step_by(50) {
            for b in &all[..i] {
                let collisions = a.iter().zip(b).filter(|(a, b)| a == b).count();
                assert!(collisions as f64 / keys.len() as f64 <= bound);
            }
        }
    }
    check::<1>();
    check::<2>();
    check::<3>();
}

/// `hashes.rs` shows that `Injective` equals this reference, which any field can run.
#[test]
fn no_difference_of_injective_hashes_is_likelier_than_its_bound() {
    type F = Toy<16>;
    let keys: Vec<_> = F::every_list(4).collect();
    let base: Vec<[F; 2]> = elements(1, 8).as_chunks().0.to_vec();
    let mut others = vec![
        base[..3].to_vec(),
        base[..1].to_vec(),
        vec![],
        vec![base[1], base[0], base[3], base[2]],
    ];
    for (i, j) in [(0, 0), (1, 1), (4, 6), (5, 7), (6, 6), (0, 2)] {
        let mut changed = base.clone();
        changed.as_flattened_mut()[i] = base.as_flattened()[i] + F::ONE;
        changed.as_flattened_mut()[j] = base.as_flattened()[j] + F::ONE;
        others.push(changed);
    }
    // Four pairs in two lanes.
    let degree = Injective::<Gf64, 2>::collision_bound(64) * 2f64.powi(64);
    assert_eq!(degree, 6.0);
    for other in others {
        let mut counts = HashMap::new();
        for key in &keys {
            let hash = |m: &[[F; 2]]| injective_pairs(key, 2, m, Toy(m.len() as u32));
            *counts.entry(hash(&base) - hash(&other)).or_insert(0.0) += 1.0;
        }
        assert!(counts.values().all(|count| count / keys.len() as f64 <= degree / 16.0));
    }
}

/// v3's last step, over GF(8): for any two values and any τ, each difference is equally likely.
#[test]
fn different_values_give_v3_digests_whose_difference_is_uniform() {
    for (first, second, tau) in [(0, 1, 0), (3, 7, 1), (5, 2, 6), (7, 6, 7)] {
        let mut counts = [0; 8];
        for c in Toy::<8>::every_list(5) {
            let chain = Monic::<_, 5>::from_keys(c.clone().try_into().unwrap());
            let digest = |value: u32| chain.eval(Toy((value + tau) % 8));
            assert_eq!(digest(first), quintic(Toy((first + tau) % 8), &c));
            counts[(digest(first) - digest(second)).0 as usize] += 1;
        }
        assert_eq!(counts, [8 * 8 * 8 * 8; 8]);
    }
}

/// With w = 1, these messages' bare residues differ by 2⁸, so their low byte always agrees. Only c₀
/// and c₁ can part it.
#[test]
fn any_bits_of_a_mersenne_digest_collide_no_more_than_their_bound() {
    const KEYS: u64 = 1 << 12;
    let differences = Vec::from_iter((0..KEYS).map(|seed| {
        let mut key = bytes(seed, 48);
        key[24..32].copy_from_slice(&1u64.to_le_bytes());
        let key = MersenneHash::<Mersenne61>::from_key_bytes(&key).unwrap();
        key.hash(&[0, 0]).value() ^ key.hash(&[0, 1]).value()
    }));
    for mask in [1u64, 0xf, 0xff, 0x111, 7 << 58] {
        let count = differences.iter().filter(|&&bits| bits & mask == 0).count() as f64;
        let bound = MersenneHash::<Mersenne61>::partial_collision_bound(2, mask.count_ones());
        let expected = bound * KEYS as f64;
        assert!(count <= expected + 5.0 * expected.sqrt(), "{mask:#x}: {count}");
    }
}

#[test]
fn bounds_are_the_published_ones() {
    let (small, tiny) = (2f64.powi(-64), 2f64.powi(-128));
    assert_eq!(
        [0, 256, 1 << 20].map(<ChainHash>::collision_bound),
        [3.0, 3.0, 4098.0].map(|n| n * small)
    );
    assert_eq!(
        [256, 1 << 20].map(ChainHash::<128, 2>::collision_bound),
        [4.0 * small, 2050.0 * small]
    );
    assert_eq!(
        [16, 17, 1024, 1025].map(ChainHashV3::<Gf64>::collision_bound),
        [33.0, 34.0, 36.0, 37.0].map(|n| n * small)
    );
    assert_eq!(ChainHashV3::<Gf128>::collision_bound(8192), 48.0 * tiny);
    assert_eq!(polychain::mac::Mac::forgery_bound(257), 12.0 * tiny);
    assert_eq!(polychain::mac::MacV3::forgery_bound(8192), 49.0 * tiny);
    assert_eq!(ChainHashV3::<Gf64>::partial_collision_bound(16, 32), 33.0 * small + 2f64.powi(-32));
    assert_eq!(
        [57, 1 << 61].map(MersenneHash::<Mersenne61>::collision_bound),
        [10.0 * 2f64.powi(-60), 1.0]
    );
    assert_eq!(
        MersenneHash::<Mersenne89>::partial_collision_bound(88, 64),
        9.0 * 2f64.powi(-88) + small
    );
    // Here the sum is not exact, and must be rounded up.
    assert_eq!(ChainHashV3::<Gf128>::partial_collision_bound(16, 1), 0.5f64.next_up());
}
