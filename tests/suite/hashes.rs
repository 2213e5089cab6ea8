use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hasher};

use polychain::field::{Gf64, Gf128, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, MersenneHash};
use polychain::{Backend, Error};

use crate::hash_reference::{self as reference, elements_of};
use crate::support::{Numbered, backends, bytes, hex, rows, sampled};

/// A string hash under the key of the known answers.
trait Subject {
    /// The start of its lines in the known answers.
    fn label(&self) -> String;
    /// The period of its structure, in bytes.
    fn block(&self) -> usize;
    fn pieces(&self, backend: Backend, pieces: &[&[u8]]) -> u128;
    fn whole(&self, backend: Backend, message: &[u8]) -> u128;
    fn reference(&self, message: &[u8]) -> u128;
}

macro_rules! subject {
    ($hash:ty, $label:expr, $block:expr, $message:ident => $reference:expr) => {
        impl Subject for $hash {
            fn label(&self) -> String {
                format!("{} ", $label)
            }

            fn block(&self) -> usize {
                $block
            }

            fn pieces(&self, backend: Backend, pieces: &[&[u8]]) -> u128 {
                let mut stream = self.stream_with(backend);
                pieces.iter().for_each(|piece| stream.update(piece));
                widen(stream.finish())
            }

            fn whole(&self, backend: Backend, message: &[u8]) -> u128 {
                widen(self.hash_with(backend, message))
            }

            fn reference(&self, $message: &[u8]) -> u128 {
                widen($reference)
            }
        }
    };
}

fn widen(digest: impl std::any::Any) -> u128 {
    let digest: &dyn std::any::Any = &digest;
    let narrow = digest.downcast_ref().copied().or(digest.downcast_ref().copied().map(Gf64::value));
    let wide = digest.downcast_ref().copied().or(digest.downcast_ref().copied().map(Gf128::value));
    let narrow = narrow.or(digest.downcast_ref().copied().map(Mersenne61::value));
    let wide = wide.or(digest.downcast_ref().copied().map(Mersenne89::value));
    narrow.map(u128::from).or(wide).unwrap()
}

subject!(ChainHash<8, 1>, "8 1", 64, m => reference::chainhash(&bytes(1, 136), 8, 1, m));
subject!(ChainHash<32, 1>, "32 1", 256, m => reference::chainhash(&bytes(1, 328), 32, 1, m));
subject!(ChainHash<128, 2>, "128 2", 1024, m => reference::chainhash(&bytes(1, 1096), 128, 2, m));
subject!(ChainHashV3<Gf64>, "gf64", 1024, m => reference::chainhash_v3::<Gf64>(&bytes(1, 64), m, widen));
subject!(ChainHashV3<Gf128>, "gf128", 4096, m => reference::chainhash_v3::<Gf128>(&bytes(1, 128), m, widen));
subject!(Injective<Gf64, 1>, "gf64 1", 64, m => reference::injective::<Gf64>(&bytes(1, 32), 1, m));
subject!(Injective<Gf64, 16>, "gf64 16", 256, m => reference::injective::<Gf64>(&bytes(1, 32), 16, m));
subject!(Injective<Gf128, 8>, "gf128 8", 256, m => reference::injective::<Gf128>(&bytes(1, 64), 8, m));
subject!(Injective<Gf128, 3>, "gf128 3", 96, m => reference::injective::<Gf128>(&bytes(1, 64), 3, m));
subject!(MersenneHash<Mersenne61>, "m61", 56, m => reference::mersenne::<Mersenne61>(&bytes(1, 48), m));
subject!(MersenneHash<Mersenne89>, "m89", 88, m => reference::mersenne::<Mersenne89>(&bytes(1, 96), m));

fn injective_key<F: Numbered>() -> [F; 4] {
    elements_of(&bytes(1, 4 * size_of::<F>())).try_into().unwrap()
}

fn subjects() -> [Box<dyn Subject>; 11] {
    [
        Box::new(ChainHash::<8, 1>::from_key_bytes(&bytes(1, 136)).unwrap()),
        Box::new(ChainHash::<32, 1>::from_key_bytes(&bytes(1, 328)).unwrap()),
        Box::new(ChainHash::<128, 2>::from_key_bytes(&bytes(1, 1096)).unwrap()),
        Box::new(ChainHashV3::<Gf64>::from_key_bytes(&bytes(1, 64)).unwrap()),
        Box::new(ChainHashV3::<Gf128>::from_key_bytes(&bytes(1, 128)).unwrap()),
        Box::new(Injective::<Gf64, 1>::from_key(injective_key())),
        Box::new(Injective::<Gf64, 16>::from_key(injective_key())),
        Box::new(Injective::<Gf128, 8>::from_key(injective_key())),
        Box::new(Injective::<Gf128, 3>::from_key(injective_key())),
        Box::new(MersenneHash::<Mersenne61>::from_key_bytes(&bytes(1, 48)).unwrap()),
        Box::new(MersenneHash::<Mersenne89>::from_key_bytes(&bytes(1, 96)).unwrap()),
    ]
}

fn cases(up_to: usize) -> impl Iterator<Item = usize> {
    sampled(0..=up_to, 300)
}

#[test]
fn digests_match_the_known_answers() {
    let files = [
        include_str!("../vectors/chainhash.txt"),
        include_str!("../vectors/chainhash_v3.txt"),
        include_str!("../vectors/injective.txt"),
        include_str!("../vectors/mersenne_hash.txt"),
    ];
    let subjects = subjects();
    let rows: Vec<_> = files.into_iter().flat_map(rows).collect();
    assert_eq!(rows.len(), 10 * 23);
    for row in rows {
        let [label @ .., len, digest] = &row[..] else { panic!("{row:?}") };
        let subject = subjects.iter().find(|s| s.label() == label.join(" ") + " ").unwrap();
        let message = bytes(2, len.parse().unwrap());
        assert_eq!(subject.reference(&message), hex(digest), "{row:?}");
        for backend in backends() {
            assert_eq!(subject.whole(backend, &message), hex(digest), "{backend} {row:?}");
        }
    }
}

#[test]
fn the_published_check_values_come_out() {
    macro_rules! check_value {
        ($hash:ty) => {{
            let message: Vec<u8> = (0..=255).collect();
            let digest = |i| <$hash>::from_seed(256 - i as u64).hash(&message[..i]).to_le_bytes();
            <$hash>::from_seed(0).hash(&(0..256).flat_map(digest).collect::<Vec<_>>()) as u32
        }};
    }
    assert_eq!(check_value!(ChainHash<32, 1>), 0xde1a_b9f9);
    assert_eq!(check_value!(ChainHash<128, 2>), 0x32b4_ee71);
    assert_eq!(check_value!(ChainHashV3<Gf64>), 0x6667_2bd6);
    assert_eq!(check_value!(ChainHashV3<Gf128>), 0x1fca_728c);
}

#[test]
fn every_length_and_alignment_matches_the_definition_on_every_backend() {
    for subject in subjects() {
        let data = bytes(3, 2 * subject.block() + 300);
        let mut buffer = vec![0xa5; data.len() + 64];
        for len in cases(data.len()) {
            let expected = subject.reference(&data[..len]);
            for backend in backends() {
                // The portable backend's loads do not depend on alignment, and are slow.
                let alignments = if backend == Backend::PORTABLE { 1 } else { 64 };
                for start in sampled(0..alignments, 1).map(|i| (i + len) % 64) {
                    buffer[start..start + len].copy_from_slice(&data[..len]);
                    let digest = subject.whole(backend, &buffer[start..start + len]);
                    assert_eq!(digest, expected, "{} {backend} {len} {start}", subject.label());
                }
            }
        }
    }
}

#[test]
fn streaming_matches_one_shot_at_every_split() {
    for subject in subjects() {
        for len in [0, 5, 16, 17, 40, 64, 65, 2 * subject.block(), 3 * subject.block() + 21] {
            let message = bytes(4, len);
            let expected = subject.reference(&message);
            for backend in backends() {
                for (head, tail) in cases(len).map(|at| message.split_at(at)) {
                    let digest = subject.pieces(backend, &[&[], head, &[], tail, &[]]);
                    assert_eq!(digest, expected, "{} {backend} {}", subject.label(), head.len());
                }
                for size in [1, 7, 100] {
                    let pieces: Vec<_> = message.chunks(size).collect();
                    assert_eq!(subject.pieces(backend, &pieces), expected);
                }
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn nothing_outside_the_message_is_read() {
    // A multiple of every page size.
    const SIZE: usize = 1 << 16;
    // SAFETY: this maps fresh memory, opens its middle third, and never unmaps it.
    let open = unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        let base = libc::mmap(std::ptr::null_mut(), 3 * SIZE, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(base, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(base.add(SIZE), SIZE, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(base.add(SIZE).cast::<u8>(), SIZE)
    };
    open.copy_from_slice(&bytes(5, SIZE));
    for subject in subjects() {
        for len in cases(subject.block() + 300) {
            for backend in backends() {
                for message in [&open[..len], &open[SIZE - len..]] {
                    assert_eq!(
                        subject.whole(backend, message),
                        subject.pieces(backend, &[message])
                    );
                }
            }
        }
    }
}

#[test]
fn trailing_zeros_change_the_digest() {
    for subject in subjects() {
        for first in [0, 1] {
            let mut message = vec![0; 2 * subject.block() + 20];
            message[0] = first;
            let digest = |len| subject.whole(Backend::active(), &message[..len]);
            assert_eq!((0..message.len()).map(digest).collect::<HashSet<_>>().len(), message.len());
        }
    }
}

#[test]
fn a_key_of_the_wrong_length_is_an_error_that_gives_the_right_one() {
    let error = <ChainHash>::from_key_bytes(&[0; 64]).unwrap_err();
    assert_eq!(error.to_string(), "the key must be 328 bytes, not 64");
    let error = ChainHashV3::<Gf128>::from_key_bytes(&[0; 129]).unwrap_err();
    assert_eq!(error, Error::KeyLength { expected: 128, given: 129 });
}

#[test]
fn integers_are_written_the_same_on_every_platform() {
    let key = ChainHashV3::<Gf64>::from_seed(1);
    let mut hasher = (&key).build_hasher();
    hasher.write_u16(0x0201);
    hasher.write_i32(-2);
    hasher.write_usize(3);
    hasher.write_isize(-1);
    hasher.write_u128(4);
    let written: [&[u8]; 6] =
        [&[1, 2, 0xfe, 0xff, 0xff, 0xff, 3], &[0; 7], &[0xff; 8], &[4], &[0; 7], &[0; 8]];
    assert_eq!(u128::from(Hasher::finish(&hasher)), key.reference(&written.concat()));

    let mut map = HashMap::with_hasher(&key);
    map.extend((0..1000u64).map(|i| (i.to_string(), i)));
    assert!((0..1000).all(|i| map[&i.to_string()] == i) && map.len() == 1000);
}

#[test]
fn kwise_is_the_known_chain_singly_and_in_batches() {
    let rows = rows(include_str!("../vectors/binary_chains.txt"));
    let row = rows.iter().filter(|row| row[0] == "gf64").nth(1).unwrap();
    let keys: [Gf64; 5] = Gf64::list(row[1]).try_into().unwrap();
    let (hash, lower) = (KWise::from_keys(keys.map(Gf64::value)), Gf64::list(row[2]));
    let inputs: Vec<u64> = elements_of(&bytes(6, 800)).into_iter().map(Gf64::value).collect();
    let horner = |&x| crate::support::monic_horner(&lower, Gf64::new(x)).value();
    let expected: Vec<u64> = inputs.iter().map(horner).collect();
    for (len, &x) in inputs.iter().enumerate() {
        for backend in backends() {
            let mut hashes = vec![0; len];
            hash.hash_many_with(backend, &inputs[..len], &mut hashes);
            assert_eq!(
                (&hashes[..], hash.hash_with(backend, x)),
                (&expected[..len], expected[len])
            );
        }
        assert_eq!(hash.hash_to_range(x, 1 << 10), expected[len] >> 54);
    }
}

#[test]
fn a_batch_of_any_lengths_matches_the_definition() {
    fn check<F: polychain::field::BinaryField>(key: ChainHashV3<F>)
    where
        ChainHashV3<F>: Subject,
    {
        let messages: Vec<_> = (0..150)
            .map(|i| bytes(i, [i % 17, i * 7 % 70, 16, i][i as usize % 4] as usize))
            .collect();
        let expected: Vec<_> = messages.iter().map(|message| key.reference(message)).collect();
        for (count, backend) in
            sampled(0..=150, 10).flat_map(|n| backends().into_iter().map(move |b| (n, b)))
        {
            let mut digests = vec![F::ZERO.into(); count];
            key.hash_many_with(backend, &messages[150 - count..], &mut digests);
            let digests: Vec<u128> = digests.into_iter().map(F::Raw::into).collect();
            assert_eq!(digests, expected[150 - count..], "{backend}");
        }
    }
    check(ChainHashV3::<Gf64>::from_seed(1));
    check(ChainHashV3::<Gf128>::from_seed(1));
}

/// The largest key and message meet the bound on a lane's lazy reduction.
#[test]
fn mersenne_hashes_hold_at_the_largest_values_and_keep_their_keys() {
    macro_rules! check {
        ($($field:ident),*) => {$(
            let mut secret = vec![0xff; MersenneHash::<$field>::KEY_BYTES];
            // All ones would make c₀ and c₁ zero.
            (secret[4 * size_of::<$field>()], secret[5 * size_of::<$field>()]) = (0xfe, 0xfe);
            let (key, mut stored) = (MersenneHash::<$field>::from_key_bytes(&secret).unwrap(), secret.clone());
            key.write_key_bytes(&mut stored).unwrap();
            for key in [key, MersenneHash::<$field>::from_key_bytes(&stored).unwrap()] {
                for message in [1, 55, 56, 57, 88, 20_000].map(|len| vec![0xff; len]) {
                    assert_eq!(key.hash(&message), reference::mersenne(&secret, &message));
                }
            }
        )*};
    }
    check!(Mersenne61, Mersenne89);
}

#[test]
fn debug_shows_no_key_or_message() {
    let key = <ChainHash>::from_seed(1);
    let text = format!("{key:?} {:?} {:?}", key.stream(), KWise::from_keys([1, 2]));
    assert_eq!(text, "ChainHash { .. } Stream { .. } KWise { .. }");
}

#[cfg(feature = "zeroize")]
#[test]
fn zeroize_clears_keys_with_their_powers_and_streams() {
    fn wipes<T: zeroize::Zeroize>(mut key: T) -> bool {
        key.zeroize();
        // SAFETY: these keys are arrays of integers, with no padding.
        let all =
            unsafe { std::slice::from_raw_parts((&raw const key).cast::<u8>(), size_of::<T>()) };
        all.iter().all(|&byte| byte == 0)
    }
    assert!(wipes(ChainHash::<128, 2>::from_seed(1)) && wipes(ChainHashV3::<Gf64>::from_seed(1)));
    assert!(wipes(KWise::from_keys([1, 2])) && wipes(polychain::mac::Mac::new(&[1; 64])));
    assert!(wipes(polychain::mac::Mac127::new(&[1; 48])));
    assert!(wipes(polychain::hash::Recurrence::from_key([Gf64::new(7)])));

    let key = <ChainHash>::from_seed(1);
    let mut stream = key.stream();
    stream.update(&[1; 100]);
    zeroize::Zeroize::zeroize(&mut stream);
    assert_eq!(u128::from(stream.finish()), key.reference(&[]));
}
