use polychain::Error;
use polychain::mac::{Mac127, Tag};

use crate::support::{bytes, hex, rows, sampled};

const P: u128 = (1 << 127) - 1;

/// The definition, by doubling and adding.
fn reference(key: &[u8], pad: &[u8; 16], message: &[u8]) -> [u8; 16] {
    let number = |bytes: &[u8]| bytes.iter().rfold(0, |n, &byte| (n << 8) | u128::from(byte));
    let add = |a: u128, b: u128| (a + b) % P;
    let mul = |a: u128, b: u128| (0..127).rfold(0, |sum, i| add(add(sum, sum), a * ((b >> i) & 1)));
    let [x, y, w] = [0, 16, 32].map(|at| number(&key[at..at + 16]) % (1 << 124));
    let mut padded = [message, &[1]].concat();
    padded.resize(padded.len().next_multiple_of(30), 0);
    let mut lanes = [x, if padded.len() > 30 { x } else { 0 }];
    for (i, pair) in padded.chunks(30).enumerate() {
        let product = mul(add(number(&pair[15..]), y), add(lanes[i % 2], mul(x, x)));
        lanes[i % 2] = add(number(&pair[..15]), product);
    }
    add(mul(w, lanes[0]), mul(mul(w, w), lanes[1])).wrapping_add(number(pad)).to_le_bytes()
}

fn known() -> Vec<(usize, [[u8; 16]; 3])> {
    let rows = rows(include_str!("../vectors/mac127.txt"));
    assert!(rows.len() > 20);
    let tags = |row: &[&str]| [1, 2, 3].map(|i| hex(row[i]).to_be_bytes());
    rows.iter().map(|row| (row[0].parse().unwrap(), tags(row))).collect()
}

#[test]
fn tags_are_the_known_answers() {
    let secret = bytes(1, 64);
    let (mac, pad) = (Mac127::from_key_bytes(&secret[..48]).unwrap(), secret.last_chunk().unwrap());
    for (len, [tag, on_ones, _]) in known() {
        assert_eq!(mac.tag(pad, &bytes(2, len)).to_bytes(), tag, "{len}");
        assert_eq!(mac.verify(pad, &bytes(2, len), &tag), Ok(()));
        assert_eq!(mac.verify(pad, &bytes(2, len + 1), &tag), Err(Error::TagMismatch));
        assert_eq!(Mac127::new(&[0xff; 48]).tag(&[0xff; 16], &vec![0xff; len]).to_bytes(), on_ones);
    }
}

#[test]
fn streams_follow_the_definition_at_every_length_and_cut() {
    for len in sampled(0..=200, 4) {
        // Keys of few set bits and of few clear ones reach each carry and borrow.
        let sparse: Vec<u8> = bytes(len as u64, 48).iter().map(|b| u8::from(*b > 200)).collect();
        for key in [bytes(len as u64, 48), sparse.iter().map(|b| !b).collect(), sparse] {
            let (mac, message) = (Mac127::new(&key[..].try_into().unwrap()), bytes(2, len));
            let (expected, mut stream) =
                (Tag::from_bytes(reference(&key, &[0xfe; 16], &message)), mac.stream());
            assert_eq!(mac.tag(&[0xfe; 16], &message), expected);
            for size in [1, 7, 29, 30, 31, 61, 200] {
                message.chunks(size).for_each(|piece| stream.update(piece));
                assert_eq!(stream.finish_reset(&[0xfe; 16]), expected, "{len} by {size}");
            }
        }
    }
}

#[test]
fn a_key_is_judged_and_stored_by_its_low_124_bits() {
    let (mut key, mut stored) = (bytes(1, 48), [0; 48]);
    Mac127::from_key_bytes(&key).unwrap().write_key_bytes(&mut stored).unwrap();
    assert!((0..48).all(|i| stored[i] == key[i] & if i % 16 == 15 { 0xf } else { 0xff }));
    key.copy_within(..16, 32);
    key[47] ^= 0x80;
    assert_eq!(
        Mac127::from_key_bytes(&key).unwrap_err(),
        Error::RepeatedKeyElement { first: 0, second: 2 }
    );
    key[16..32].copy_from_slice(&(1u128 << 124).to_le_bytes());
    assert_eq!(Mac127::from_key_bytes(&key).unwrap_err(), Error::ZeroKeyElement { index: 1 });
}

#[test]
fn the_bound_and_the_memory_are_the_published_ones() {
    assert_eq!([0, 59, 60].map(Mac127::forgery_bound), [5.0, 5.0, 6.0].map(|n| n / 2f64.powi(124)));
    assert!(size_of::<Mac127>() + size_of::<polychain::mac::Mac127Stream<'_>>() <= 192);
}

#[cfg(feature = "chacha20")]
#[test]
fn an_authenticator_gives_the_known_answers_at_each_width() {
    use polychain::mac::Authenticator;

    fn check<const TAG: usize>() {
        let secret = bytes(1, 44);
        let (mac, nonce) = (
            Authenticator::<TAG>::new(secret.first_chunk().unwrap()),
            secret.last_chunk().unwrap(),
        );
        for (len, [_, _, whole]) in known() {
            let (message, mut tag) = (bytes(2, len), *whole.first_chunk().unwrap());
            let streamed = || {
                let mut stream = mac.stream(nonce);
                message.chunks(37).for_each(|piece| stream.update(piece));
                stream
            };
            assert_eq!([mac.tag(nonce, &message), streamed().finish()], [tag; 2]);
            assert_eq!([mac.verify(nonce, &message, &tag), streamed().verify(&tag)], [Ok(()); 2]);
            assert_eq!(mac.verify(&[0; 12], &message, &tag), Err(Error::TagMismatch));
            tag[len % TAG] ^= 1;
            assert_eq!(
                [mac.verify(nonce, &message, &tag), streamed().verify(&tag)],
                [Err(Error::TagMismatch); 2]
            );
        }
    }
    check::<4>();
    check::<11>();
    check::<16>();
    assert_eq!([64, 1 << 40].map(Authenticator::<4>::forgery_bound), [6.0 / 2f64.powi(28), 1.0]);
    assert_eq!(<Authenticator>::forgery_bound(64), Mac127::forgery_bound(64));
}
