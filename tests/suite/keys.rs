//! Keys as bytes and as constants, and the ways to feed a hash.

use polychain::Error;
use polychain::field::{BinaryField, Gf64, Gf128, Mersenne61};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, Recurrence};
use polychain::mac::{Mac, MacV3};

use crate::hash_reference::chainhash_v3;
use crate::support::{Numbered, SplitMix, backends, bytes, sampled};

#[test]
fn every_key_gives_back_its_bytes() {
    macro_rules! check {
        ($($key:ty),*) => {$(
            let (expected, given) = (<$key>::KEY_BYTES, <$key>::KEY_BYTES - 1);
            let (key, mut stored) = (<$key>::from_key_bytes(&bytes(1, expected)).unwrap(), vec![0; expected]);
            assert_eq!(key.write_key_bytes(&mut stored[1..]), Err(Error::BufferLength { expected, given }));
            assert_eq!(<$key>::from_key_bytes(&stored[1..]).unwrap_err(), Error::KeyLength { expected, given });
            assert_eq!(stored, vec![0; expected]);
            key.write_key_bytes(&mut stored).unwrap();
            assert_eq!(stored, bytes(1, expected));
            // This generator gives the same bytes however they are drawn.
            <$key>::random(&mut SplitMix(2)).write_key_bytes(&mut stored).unwrap();
            assert_eq!(stored, bytes(2, expected));
        )*};
    }
    check!(ChainHashV3<Gf64>, ChainHashV3<Gf128>, ChainHash<8, 1>, ChainHash<128, 2>, Injective<Gf64, 16>);
    check!(KWise<5>, Recurrence<Gf64, 1>, Recurrence<Gf64, 2>, Recurrence<Gf128, 3>, Mac, MacV3);
    assert_eq!(
        Recurrence::<Mersenne61, 1>::from_key_bytes(&[0xff; 8]).unwrap_err(),
        Error::NotCanonical
    );
}

#[test]
fn constant_keys_follow_the_definition() {
    static NARROW: ChainHashV3<Gf64> = ChainHashV3::<Gf64>::const_from_seed(1);
    static WIDE: ChainHashV3<Gf128> = ChainHashV3::<Gf128>::const_from_key_bytes(&[0xa7; 128]);
    for message in (0..=70).chain([5000]).map(|len| bytes(2, len)) {
        assert_eq!(
            u128::from(NARROW.hash(&message)),
            chainhash_v3::<Gf64>(&bytes(1, 64), &message, |e| e.value().into())
        );
        assert_eq!(
            WIDE.hash(&message),
            chainhash_v3::<Gf128>(&[0xa7; 128], &message, Gf128::value)
        );
    }
}

#[test]
fn pieces_join_to_the_digest_of_the_whole() {
    fn check<F: BinaryField + Numbered>(raw: fn(F) -> u128) {
        let (secret, unit) = (bytes(1, 8 * size_of::<F>()), ChainHashV3::<F>::PIECE_ALIGNMENT);
        let key = ChainHashV3::<F>::from_key_bytes(&secret).unwrap();
        for len in sampled((0..300).step_by(7).chain([unit - 1, unit, 3 * unit, 3 * unit + 17]), 4)
        {
            for (backend, front) in backends().into_iter().flat_map(|b| [(b, 0), (b, 3 * unit)]) {
                let message = bytes(2, front + len);
                let [a, b, c] = [0..front / 3, front / 3..front, front..front + len]
                    .map(|at| key.piece_with(backend, &message[at]));
                let whole = key.join(&a, &key.join(&b, &c).unwrap()).unwrap();
                assert_eq!(key.finish_pieces(&whole).into(), chainhash_v3(&secret, &message, raw));
            }
        }
        let odd = key.piece(&[1; 16]);
        assert_eq!(key.join(&odd, &odd).unwrap_err(), Error::UnalignedPiece { alignment: unit });
    }
    check::<Gf64>(|e| e.value().into());
    check::<Gf128>(Gf128::value);
}

#[test]
fn an_owned_stream_hashes_and_starts_again() {
    let mut stream = ChainHashV3::<Gf128>::from_seed(1).into_stream();
    for message in [bytes(2, 3000), bytes(3, 5)] {
        message.chunks(99).for_each(|piece| stream.update(piece));
        assert_eq!(stream.finish(), chainhash_v3(&bytes(1, 128), &message, Gf128::value));
        stream.reset();
    }
    assert_eq!(format!("{stream:?}"), "OwnedStream { .. }");
}

#[cfg(feature = "std")]
#[test]
fn io_copy_feeds_every_stream() {
    let (key, mac, message) =
        (ChainHashV3::<Gf64>::from_seed(1), Mac::new(&[1; 64]), bytes(2, 20_000));
    let (mut borrowed, mut owned, mut tagged) =
        (key.stream(), key.clone().into_stream(), mac.stream());
    for stream in [&mut borrowed as &mut dyn std::io::Write, &mut owned, &mut tagged] {
        assert_eq!(std::io::copy(&mut &message[..], stream).unwrap(), 20_000);
    }
    assert_eq!([borrowed.finish(), owned.finish()], [key.hash(&message); 2]);
    assert_eq!(tagged.finish(&[2; 16]), mac.tag(&[2; 16], &message));
}

#[cfg(all(feature = "getrandom", feature = "std"))]
#[test]
fn each_random_state_hashes_differently_and_its_clone_alike() {
    use std::hash::BuildHasher;

    use polychain::hash::{HashMap, HashSet, RandomState};

    fn shareable<T: Default + Clone + Send + Sync>() -> [T; 2] {
        [T::default(), std::thread::scope(|scope| scope.spawn(T::default).join().unwrap())]
    }
    let [a, b] = shareable::<RandomState>();
    for message in [0, 8, 30, 500].map(|len| bytes(1, len)) {
        assert_eq!(a.hash_one(&message), a.clone().hash_one(&message));
        assert_ne!(a.hash_one(&message), b.hash_one(&message));
    }
    // A key's bucket in one map says nothing of its bucket in the next.
    let buckets: HashSet<_> =
        (0..1 << 14).map(|n| (a.hash_one(n) % 16, b.hash_one(n) % 16)).collect();
    assert_eq!(buckets.len(), 256);
    assert_eq!((0..1000).map(|n| (n.to_string(), n)).collect::<HashMap<_, _>>()["21"], 21);
}
