//! The MACs beside GHASH, POLYVAL and Poly1305.

use std::hint::black_box;

use polychain::Backend;
use polychain::mac::{Mac, MacV3};
use polyval::Polyval;
use polyval::universal_hash::UniversalHash;

use crate::cases::Group;
use crate::hashes::message;

pub const LENGTHS: [usize; 5] = [16, 64, 256, 1024, 1 << 14];

fn key<const N: usize>() -> &'static [u8; N] {
    black_box(message(N).try_into().unwrap())
}

fn universal(key: &(impl UniversalHash + Clone), message: &[u8]) -> u8 {
    let mut hash = key.clone();
    hash.update_padded(message);
    black_box(hash.finalize())[0]
}

#[cfg(feature = "native")]
pub fn groups() -> Vec<Group> {
    use aws_lc_rs::aead::{AES_128_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
    use poly1305::Poly1305;
    use poly1305::universal_hash::KeyInit;
    use polychain::mac::Mac127;

    use crate::rivals::openssl;
    use crate::universal::{Method, add};

    let gcm = || LessSafeKey::new(UnboundKey::new(&AES_128_GCM, key::<16>()).unwrap());
    let tags = |len| {
        let mut group = Group::new(format!("mac/{len}"), 1);
        group.keyed("MacV3", len, MacV3::new(key()), |mac, m| mac.tag(&[1; 16], m));
        group.keyed("Mac", len, Mac::new(key()), |mac, m| mac.tag(&[1; 16], m));
        group.keyed("GHASH", len, gcm(), |gcm, m| {
            gcm.seal_in_place_separate_tag(
                Nonce::assume_unique_for_key([1; 12]),
                Aad::from(m),
                &mut [],
            )
            .unwrap()
        });
        group.keyed("polyval", len, Polyval::new(key::<16>().into()), universal);
        // One-time MACs pay for their key in every call.
        group.keyed("Mac127", len, key(), |key, m| Mac127::new(key).tag(&[1; 16], m));
        group.keyed("poly1305", len, key::<32>(), |&key, m| {
            Poly1305::new(key.into()).compute_unpadded(m)
        });
        group.keyed("OpenSSL", len, key(), |key, m| openssl::poly1305(key, m));
        let expected = Poly1305::new(key::<32>().into()).compute_unpadded(message(len));
        assert_eq!(openssl::poly1305(key(), message(len))[..], expected[..]);
        if len >= 512 {
            add::<polychain::field::Gf128>(&mut group, "late Horner", Method::LateHorner, len);
        }
        group
    };
    let (mut set_up, keys) = (Group::new("mac/key", 1), (key(), key(), key::<16>(), key::<32>()));
    set_up.add("MacV3", move || MacV3::new(black_box(keys.0)));
    set_up.add("Mac", move || Mac::new(black_box(keys.1)));
    set_up.add("GHASH", gcm);
    set_up.add("polyval", move || Polyval::new(black_box(keys.2).into()));
    set_up.add("poly1305", move || Poly1305::new(black_box(keys.3).into()));
    LENGTHS.map(tags).into_iter().chain([set_up]).collect()
}

/// The default build puts polyval on its software backend.
pub fn portable() -> Vec<Group> {
    let tags = |len| {
        let mut group = Group::new(format!("portable mac/{len}"), 1);
        group.keyed("MacV3", len, MacV3::new(key()), |mac, m| {
            mac.tag_with(Backend::PORTABLE, &[1; 16], m)
        });
        group.keyed("Mac", len, Mac::new(key()), |mac, m| {
            mac.tag_with(Backend::PORTABLE, &[1; 16], m)
        });
        group.keyed("polyval", len, Polyval::new(key::<16>().into()), universal);
        group
    };
    [64, 1 << 14].map(tags).into()
}
