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

/// OpenSSL's assembly, with every instruction that the CPU has.
#[cfg(feature = "native")]
pub mod openssl {
    type Blocks = unsafe extern "C" fn(*mut u64, *const u8, usize, u32);
    type Emit = unsafe extern "C" fn(*mut u64, *mut u8, *const u8);

    #[link(name = "crypto", kind = "static", modifiers = "-bundle")]
    unsafe extern "C" {
        fn OPENSSL_cpuid_setup();
        fn poly1305_init(state: *mut u64, key: *const u8, functions: *mut [usize; 2]);
    }

    pub fn poly1305(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
        static DETECTED: std::sync::Once = std::sync::Once::new();
        let (mut state, mut functions, mut tag) =
            (std::mem::MaybeUninit::<[u64; 24]>::uninit(), [0; 2], [0; 16]);
        assert!(message.len().is_multiple_of(16));
        // SAFETY: the state has the size that OpenSSL gives it, and `poly1305_init` names these two functions.
        unsafe {
            DETECTED.call_once(|| OPENSSL_cpuid_setup());
            let state = state.as_mut_ptr().cast();
            poly1305_init(state, key.as_ptr(), &mut functions);
            std::mem::transmute::<usize, Blocks>(functions[0])(
                state,
                message.as_ptr(),
                message.len(),
                1,
            );
            std::mem::transmute::<usize, Emit>(functions[1])(
                state,
                tag.as_mut_ptr(),
                key[16..].as_ptr(),
            );
        }
        tag
    }
}

#[cfg(feature = "native")]
pub fn groups() -> Vec<Group> {
    use aws_lc_rs::aead::{AES_128_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
    use poly1305::Poly1305;
    use poly1305::universal_hash::KeyInit;
    use polychain::mac::Mac127;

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
