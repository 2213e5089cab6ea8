//! Keys that people make by mistake: padded, repeated, or read from erased memory.

use polychain::Error;
use polychain::field::{BabyBear, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, Injective, MersenneHash, Recurrence};
use polychain::mac::{Mac, Mac127, MacV3};

use crate::support::{bytes, sampled};

/// Each byte throughout, and short keys both repeated and padded.
fn mistakes(len: usize) -> Vec<Vec<u8>> {
    let constant = sampled([0, 0xff].into_iter().chain(1..0xff), 4).map(|b| vec![b as u8; len]);
    let longer = [2, 4, 8, 12, 16, 20, 24, 32, 48, 64].into_iter().flat_map(|short| {
        let repeated = bytes(3, short).into_iter().cycle().take(len).collect();
        [repeated, [bytes(3, short), vec![0; len]].concat()[..len].to_vec()]
    });
    constant.chain(longer).collect()
}

fn check<K, D: PartialEq>(
    len: usize,
    read: fn(&[u8]) -> Result<K, Error>,
    hash: fn(&K, &[u8]) -> D,
) {
    for key in mistakes(len) {
        let read = match read(&key) {
            Ok(read) => read,
            Err(Error::NotCanonical) => continue,
            Err(error) => {
                assert!(error.to_string().contains("KDF"), "{error}");
                continue;
            }
        };
        for mut message in [bytes(2, 64), vec![0x5a; 160]] {
            // A message that equals the key cancels it, which a uniform key rules out.
            if key.iter().all(|&byte| byte == message[0]) {
                continue;
            }
            let digest = hash(&read, &message);
            for i in 0..message.len() {
                message[i] ^= 0x80;
                assert!(hash(&read, &message) != digest, "byte {i} is ignored under {key:02x?}");
                message[i] ^= 0x80;
            }
        }
    }
}

#[test]
fn a_mistaken_key_is_refused_or_reads_every_byte() {
    macro_rules! each {
        (|$key:ident, $message:ident| $hash:expr; $($type:ty),*) => {$(
            check(<$type>::KEY_BYTES, <$type>::from_key_bytes, |$key, $message| $hash);
        )*};
    }
    each!(|key, m| key.tag(&[0; 16], m); Mac, Mac127, MacV3);
    each!(|key, m| key.hash(m); ChainHashV3<Gf64>, ChainHashV3<Gf128>, ChainHash<8, 1>);
    each!(|key, m| key.hash(m); Injective<Gf64, 16>, Injective<Gf128, 8>);
    each!(|key, m| key.hash(m); MersenneHash<Mersenne61>, MersenneHash<Mersenne89>);
    fn pairs<F: From<u64> + Copy>(message: &[u8]) -> Vec<[F; 2]> {
        let words = message.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word).into());
        words.collect::<Vec<F>>().as_chunks().0.to_vec()
    }
    each!(|key, m| key.hash(&pairs(m)); Recurrence<Gf64, 1>, Recurrence<Gf64, 2>);
    each!(|key, m| key.hash(&pairs(m)); Recurrence<Gf64, 3>, Recurrence<Goldilocks, 3>);
}

#[test]
fn a_refusal_names_the_elements() {
    let repeated = |first, second| Error::RepeatedKeyElement { first, second };
    assert_eq!(Mac::from_key_bytes(&bytes(1, 32).repeat(2)).unwrap_err(), repeated(0, 2));
    assert_eq!(MacV3::from_key_bytes(&[0xff; 128]).unwrap_err(), repeated(0, 1));
    assert_eq!(<ChainHash>::from_key_bytes(&[0xff; 328]).unwrap_err(), repeated(32, 34));
    let erased = MersenneHash::<Mersenne61>::from_key_bytes(&[0xff; 48]);
    assert_eq!(erased.unwrap_err(), Error::ZeroKeyElement { index: 5 });
    assert_eq!(Recurrence::<BabyBear>::from_key_bytes(&[0; 12]).unwrap_err(), Error::WeakKey);
    for index in 0..8 {
        let mut key = bytes(1, 128);
        key[16 * index..][..16].fill(0);
        assert_eq!(MacV3::from_key_bytes(&key).unwrap_err(), Error::ZeroKeyElement { index });
        key[16 * index + 15] = 1;
        assert!(MacV3::from_key_bytes(&key).is_ok());
    }
}

/// Why `MacV3` refuses this key, under which a tag does depend on every byte.
#[test]
fn a_repeated_v3_key_lets_two_changes_cancel() {
    let mac = MacV3::new(&bytes(1, 16).repeat(8).try_into().unwrap());
    let mut forged = [0; 512];
    (forged[0], forged[256 + 32]) = (1, 1);
    assert_eq!(mac.tag(&[0; 16], &forged), mac.tag(&[0; 16], &[0; 512]));
}

#[test]
fn harmless_coincidences_are_still_read() {
    let mut key = bytes(1, 64);
    key.copy_within(..16, 16);
    key.copy_within(32..48, 48);
    assert!(Mac::from_key_bytes(&key).is_ok());
    key[..16].fill(0);
    assert!(Injective::<Gf128, 8>::from_key_bytes(&key).is_ok());
    assert!(MacV3::from_key_bytes(&bytes(1, 32).repeat(4)).is_ok());
    assert!(ChainHashV3::<Gf64>::from_key_bytes(&[7; 64]).is_ok());
    assert!(MersenneHash::<Mersenne61>::from_key_bytes(&[7; 48]).is_ok());
    // One uniform key in 256 is like this.
    assert!(Recurrence::<Gf8>::from_key_bytes(&[5, 9, 5]).is_ok());
}
