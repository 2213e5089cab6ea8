//! A mix of packets, each with its own nonce and in two pieces. Every MAC pays for its pad, and gets the
//! faster of streaming and of copying the pieces together.

use std::hint::black_box;

use aes::Aes128;
use aes::cipher::{BlockCipherEncrypt, KeyInit};
use aws_lc_rs::aead::{AES_128_GCM, Aad, CHACHA20_POLY1305, LessSafeKey, Nonce, UnboundKey};
use polychain::mac::{Authenticator, Mac, Mac127, MacV3};

use crate::cases::Group;
use crate::rivals::openssl;
use crate::streams::{HEADER, joined, key, plain_block};

/// Seven short packets, four of middle size, and a full one.
const MIX: [usize; 12] = [40, 576, 40, 40, 576, 40, 1500, 40, 576, 40, 576, 40];

/// `tag` gets a nonce, the pieces, and room to join them.
fn add<T>(
    group: &mut Group,
    name: &str,
    mut tag: impl FnMut([u8; 12], [&[u8]; 2], &mut [u8]) -> T + 'static,
) {
    let (bytes, mut buffer, mut counter) = (key::<1500>(), vec![0; 1536], 0u128);
    group.add(name, move || {
        for len in black_box(MIX) {
            counter += 1;
            let nonce = *counter.to_le_bytes().first_chunk().unwrap();
            black_box(tag(nonce, black_box([&bytes[..HEADER], &bytes[HEADER..len]]), &mut buffer));
        }
    });
}

pub fn groups() -> Vec<Group> {
    let (mut group, aes) = (
        Group::new("packets/mix", MIX.len()),
        &*Box::leak(Box::new(Aes128::new(key::<16>().into()))),
    );
    let pad = move |nonce: [u8; 12]| {
        let mut block = aes::Block::default();
        block[..12].copy_from_slice(&nonce);
        aes.encrypt_block(&mut block);
        block.0
    };
    macro_rules! ours {
        ($($mac:ident),*) => {$(
            let mac = &*Box::leak(Box::new($mac::new(key())));
            let mut stream = mac.stream();
            add(&mut group, concat!(stringify!($mac), "/copied"), move |nonce, pieces, room| mac.tag(&pad(nonce), joined(room, pieces)));
            add(&mut group, concat!(stringify!($mac), "/streamed"), move |nonce, pieces, _| {
                let pad = pad(nonce);
                pieces.into_iter().for_each(|piece| stream.update(piece));
                stream.finish_reset(&pad)
            });
        )*};
    }
    ours!(Mac, MacV3, Mac127);
    let secret = key::<32>();
    add(&mut group, "Authenticator", move |nonce, pieces, _| {
        let mut stream = <Authenticator>::new(secret).stream(&nonce);
        pieces.into_iter().for_each(|piece| stream.update(piece));
        stream.finish()
    });

    for (name, algorithm) in [("GMAC", &AES_128_GCM), ("Poly1305/aws-lc", &CHACHA20_POLY1305)] {
        let aead =
            LessSafeKey::new(UnboundKey::new(algorithm, &secret[..algorithm.key_len()]).unwrap());
        add(&mut group, name, move |nonce, pieces, room| {
            aead.seal_in_place_separate_tag(
                Nonce::assume_unique_for_key(nonce),
                Aad::from(joined(room, pieces)),
                &mut [],
            )
            .unwrap()
        });
    }
    add(&mut group, "Poly1305/OpenSSL", move |nonce, pieces, room| {
        // It takes whole blocks, so the packet is padded as the AEAD pads it.
        let len = joined(room, pieces).len();
        room[len..len + 16].fill(0);
        openssl::poly1305(
            plain_block(secret, &nonce).first_chunk().unwrap(),
            &room[..len.next_multiple_of(16)],
        )
    });
    // It needs no nonce.
    add(&mut group, "BLAKE3", move |_, pieces, room| {
        blake3::keyed_hash(secret, joined(room, pieces))
    });
    vec![group]
}
