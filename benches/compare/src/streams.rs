//! A header and a payload in two buffers: a MAC's stream, beside copying both and calling `tag`.

use std::hint::black_box;

use polychain::mac::{Authenticator, Mac, Mac127, MacV3};

use crate::cases::Group;

pub const LENGTHS: [usize; 3] = [52, 600, 1400];
pub const HEADER: usize = 20;

pub fn key<const N: usize>() -> &'static [u8; N] {
    Box::leak(Box::new(std::array::from_fn(|i| (i * i + 1) as u8)))
}

/// Copies both pieces into a buffer.
#[inline(always)]
pub fn joined<'a>(buffer: &'a mut [u8], [header, payload]: [&[u8]; 2]) -> &'a [u8] {
    let (first, rest) = buffer.split_at_mut(header.len());
    first.copy_from_slice(header);
    rest[..payload.len()].copy_from_slice(payload);
    &buffer[..header.len() + payload.len()]
}

/// A block of ChaCha20, written the plain way.
pub fn plain_block(key: &[u8; 32], nonce: &[u8; 12]) -> [u8; 64] {
    let mut input = [0; 16];
    let bytes = [&b"expand 32-byte k"[..], key, &[0; 4], nonce];
    input
        .iter_mut()
        .zip(bytes.iter().flat_map(|part| part.as_chunks().0))
        .for_each(|(to, &from)| *to = u32::from_le_bytes(from));
    let mut x = input;
    for _ in 0..10 {
        for diagonal in [0, 1] {
            for a in 0..4 {
                let [b, c, d] = [1, 2, 3].map(|row| 4 * row + (a + diagonal * row) % 4);
                for [first, second] in [[16, 12], [8, 7]] {
                    x[a] = x[a].wrapping_add(x[b]);
                    x[d] = (x[d] ^ x[a]).rotate_left(first);
                    x[c] = x[c].wrapping_add(x[d]);
                    x[b] = (x[b] ^ x[c]).rotate_left(second);
                }
            }
        }
    }
    let words: [_; 16] = std::array::from_fn(|i| x[i].wrapping_add(input[i]).to_le_bytes());
    words.as_flattened().try_into().unwrap()
}

pub fn groups() -> Vec<Group> {
    let (mut groups, pad, bytes) = (Vec::new(), key::<16>(), key::<1400>());
    macro_rules! add {
        ($($mac:ident),*) => {$(for len in LENGTHS {
            let mut group = Group::new(format!("stream/{}, {len} B", stringify!($mac)), 1);
            let (mac, pieces) = (&*Box::leak(Box::new($mac::new(key()))), [&bytes[..HEADER], &bytes[HEADER..len]]);
            let mut buffer = vec![0; len];
            group.add("copy, then tag", move || black_box(mac).tag(pad, joined(&mut buffer, black_box(pieces))));
            group.add("finish", move || {
                let (mut stream, [header, payload]) = (black_box(mac).stream(), black_box(pieces));
                stream.update(header);
                stream.update(payload);
                stream.finish(pad)
            });
            let mut stream = mac.stream();
            group.add("finish_reset", move || {
                black_box(pieces).into_iter().for_each(|piece| stream.update(piece));
                stream.finish_reset(pad)
            });
            groups.push(group);
        })*};
    }
    add!(Mac, MacV3, Mac127);

    let (mut group, cipher, nonce) = (Group::new("stream/Authenticator, 48 B", 1), key(), key());
    let ours = move || {
        <Authenticator>::new(black_box(cipher)).tag(black_box(nonce), black_box(&bytes[..48]))
    };
    let plain = move || {
        let block = plain_block(black_box(cipher), black_box(nonce));
        Mac127::new(block.first_chunk().unwrap())
            .tag(block.last_chunk().unwrap(), black_box(&bytes[..48]))
            .to_bytes()
    };
    assert_eq!(ours(), plain());
    group.add("Authenticator", ours);
    group.add("a plain block, then Mac127", plain);

    let (mut set_up, (short, long)) = (Group::new("stream/keys", 1), (key::<48>(), key::<128>()));
    let ready = Mac127::new(short);
    set_up.add("Mac127::from_key_bytes", move || Mac127::from_key_bytes(black_box(short)));
    set_up.add("its tag of 64 B", move || black_box(&ready).tag(pad, black_box(&bytes[..64])));
    set_up.add("both", move || {
        Mac127::from_key_bytes(black_box(short)).map(|mac| mac.tag(pad, black_box(&bytes[..64])))
    });
    set_up.add("MacV3::new", move || MacV3::new(black_box(long)));
    groups.extend([group, set_up]);
    groups
}
