//! The hashes and the MACs.

use core::hint::black_box;
use core::mem::MaybeUninit;

use polychain::field::{Gf64, Gf128, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, MersenneHash};
use polychain::mac::{Mac, Mac127, MacV3, Tag};
use polychain::subtle::ConstantTimeEq;

use crate::input::Stack::Small;
use crate::input::{Input, SECRET_BYTES, Secretly, replay};

fn lengths(input: &Input<'_>) -> [usize; 9] {
    [
        0,
        3,
        7,
        12,
        16,
        45,
        200,
        300,
        (SECRET_BYTES - 3).min(if input.is_brief { 4400 } else { usize::MAX }),
    ]
}

/// Whether a key is refused is public, so one byte of each word is.
fn make_acceptable(key: &mut [u8]) {
    key.iter_mut().step_by(8).zip(1..).for_each(|(byte, number)| *byte = number);
}

macro_rules! hashes {
    ($($name:ident: $hash:ty, |$place:pat_param, $backend:pat_param, $bytes:ident| $set_up:expr;)*) => {$(
        pub fn $name(input: &Input<'_>) {
            let (key, mut $bytes) = (<$hash>::random(&mut replay(input.secret)), [0; <$hash>::KEY_BYTES]);
            input.call(Small, "write_key_bytes", || key.write_key_bytes(&mut $bytes).unwrap());
            make_acceptable(&mut $bytes);
            let mut place = MaybeUninit::<$hash>::uninit();
            for &backend in input.backends {
                input.call(Small, "key set-up", || {
                    let ($place, $backend) = (&mut place, backend);
                    black_box(&$set_up).is_ok()
                });
                for message in lengths(input).map(|len| &input.secret[..len]) {
                    let mut stream = key.stream_with(backend);
                    input.call(Small, "hash", || key.hash_with(backend, message));
                    input.call(Small, "update", || message.chunks(301).for_each(|piece| stream.update(piece)));
                    input.call(Small, "finish", || stream.finish());
                }
            }
        }
    )*};
}

hashes! {
    chain_hash: ChainHash<32, 1>, |place, _, bytes| <ChainHash>::from_key_bytes_in(place, &bytes);
    v3_64: ChainHashV3<Gf64>, |place, backend, bytes| ChainHashV3::from_key_bytes_in(place, backend, &bytes);
    v3_128: ChainHashV3<Gf128>, |place, backend, bytes| ChainHashV3::from_key_bytes_in(place, backend, &bytes);
    injective_64: Injective<Gf64, 16>, |_, backend, bytes| Injective::<Gf64, 16>::from_key_bytes_with(backend, &bytes);
    mersenne_61: MersenneHash<Mersenne61>, |_, _, bytes| MersenneHash::<Mersenne61>::from_key_bytes(&bytes);
    mersenne_89: MersenneHash<Mersenne89>, |_, _, bytes| MersenneHash::<Mersenne89>::from_key_bytes(&bytes);
}

macro_rules! macs {
    ($($name:ident: $mac:ty;)*) => {$(
        pub fn $name(input: &Input<'_>) {
            let mut bytes = *input.secret.first_chunk().unwrap();
            make_acceptable(&mut bytes);
            let (mac, mut place) = (<$mac>::new(&bytes), MaybeUninit::uninit());
            let pad = input.secret.last_chunk().unwrap();
            for &backend in input.backends {
                input.call(Small, "key set-up", || <$mac>::from_key_bytes_in(&mut place, backend, &bytes).is_ok());
                for message in lengths(input).map(|len| &input.secret[..len]) {
                    let mut stream = mac.stream_with(backend);
                    input.call(Small, "tag", || mac.tag_with(backend, pad, message).ct_eq(&Tag::from_bytes(*pad)));
                    input.call(Small, "update", || message.chunks(301).for_each(|piece| stream.update(piece)));
                    input.call(Small, "finish", || stream.finish_reset(pad) == Tag::from_bytes(*pad));
                }
            }
        }
    )*};
}

macs! {
    mac: Mac;
    mac_v3: MacV3;
    mac_127: Mac127;
}

pub fn authenticator(input: &Input<'_>) {
    let key = polychain::mac::Authenticator::<8>::new(input.secret.first_chunk().unwrap());
    let (nonce, message) = (input.secret.last_chunk().unwrap(), &input.secret[..100]);
    input.call(Small, "tag", || key.tag(nonce, message));
    input.call(Small, "stream", || {
        let mut stream = key.stream(nonce);
        message.chunks(41).for_each(|piece| stream.update(piece));
        stream.finish()
    });
}

pub fn k_wise(input: &Input<'_>) {
    let key = KWise::<5>::random(&mut replay(input.secret));
    let (inputs, mut hashes) = (Gf64::list::<19>(input.secret).map(Gf64::value), [0; 19]);
    for &backend in input.backends {
        input.call(Small, "hash_many", || key.hash_many_with(backend, &inputs, &mut hashes));
    }
    input.call(Small, "hash_to_range", || key.hash_to_range(inputs[0], black_box(1000)));
}

pub fn many<F: polychain::field::BinaryField<Raw: Send>>(input: &Input<'_>) {
    let key = ChainHashV3::<F>::random(&mut replay(input.secret));
    let (messages, mut digests) =
        ([0, 3, 9, 16, 45, 70].map(|len| &input.secret[..len]), [F::ZERO.into(); 6]);
    for &backend in input.backends {
        input.call(Small, "hash_many", || key.hash_many_with(backend, &messages, &mut digests));
    }
}

pub fn pieces(input: &Input<'_>) {
    let key = ChainHashV3::<Gf64>::random(&mut replay(input.secret));
    let (left, right) = input.secret.split_at(SECRET_BYTES / 1024 * 1024);
    input.call(Small, "pieces", || {
        key.finish_pieces(&key.join(&key.piece(left), &key.piece(right)).unwrap())
    });
}
