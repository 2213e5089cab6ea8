//! Counts instructions on a microcontroller. Every one-time MAC pays for its key in every call.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::hint::black_box;

use poly1305::Poly1305;
use poly1305::universal_hash::KeyInit;
use polychain::Monic;
use polychain::field::{Field, Gf64, Goldilocks};
use polychain::mac::{Authenticator, Mac, Mac127};
use polychain::rand_core::{TryCryptoRng, TryRng};
use polychain::sharing::{combine_bytes, split_bytes};
use polychain_firmware::{entry, instructions, stack};
use semihosting::{print, println};
use siphasher::sip::SipHasher24;

const LENGTHS: [usize; 7] = [8, 64, 128, 192, 256, 512, 1024];

#[repr(align(4))]
struct Words([u8; 1024]);
static DATA: Words = Words([0x5a; 1024]);

fn bytes<const N: usize>() -> &'static [u8; N] {
    black_box(DATA.0.first_chunk().unwrap())
}

/// Randomness that costs a copy, so that the count is the library's.
struct Stored;

impl TryRng for Stored {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(u32::from_le_bytes(*bytes()))
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from_le_bytes(*bytes()))
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        out.copy_from_slice(&bytes::<1024>()[..out.len()]);
        Ok(())
    }
}

impl TryCryptoRng for Stored {}

#[cfg(target_abi = "eabihf")]
fn openssl(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    unsafe extern "C" {
        fn poly1305_init(state: *mut u64, key: *const u8, functions: *mut usize);
        fn poly1305_blocks(state: *mut u64, message: *const u8, len: usize, pad: u32);
        fn poly1305_emit(state: *mut u64, tag: *mut u8, nonce: *const u8);
    }
    let (mut state, mut tag) = (core::mem::MaybeUninit::<[u64; 24]>::uninit(), [0; 16]);
    let (state, (whole, rest)) = (state.as_mut_ptr().cast(), message.split_at(message.len() & !15));
    // SAFETY: the state has the size that OpenSSL gives it, and every length is a multiple of 16.
    unsafe {
        poly1305_init(state, key.as_ptr(), [0; 2].as_mut_ptr());
        poly1305_blocks(state, whole.as_ptr(), whole.len(), 1);
        if !rest.is_empty() {
            let mut last = [0; 16];
            last[..rest.len()].copy_from_slice(rest);
            last[rest.len()] = 1;
            poly1305_blocks(state, last.as_ptr(), 16, 0);
        }
        poly1305_emit(state, tag.as_mut_ptr(), key[16..].as_ptr());
    }
    tag
}

fn count(work: &mut dyn FnMut()) -> u32 {
    instructions(work) - instructions(&mut || {})
}

#[inline(never)]
fn mac<T>(name: &str, tag: impl Fn(&[u8]) -> T) {
    print!("{name}:");
    for len in LENGTHS {
        let message = &DATA.0[..len];
        print!(" {}", count(&mut || _ = black_box(tag(black_box(message)))));
    }
    println!(", stack {}", stack(&mut || _ = black_box(tag(bytes::<1024>()))));
}

#[inline(never)]
fn report<T>(name: &str, mut work: impl FnMut() -> T) {
    let work = &mut || _ = black_box(work());
    println!("{name}: {}, stack {}", count(work), stack(work));
}

#[entry]
fn main() -> ! {
    println!("bytes: {LENGTHS:?}");
    let poly1305 = |m: &[u8]| Poly1305::new(bytes::<32>().into()).compute_unpadded(m);
    mac("Mac127", |m| Mac127::new(bytes()).tag(bytes(), m));
    mac("poly1305", poly1305);
    #[cfg(target_abi = "eabihf")]
    {
        assert_eq!(openssl(bytes(), bytes::<70>())[..], poly1305(bytes::<70>())[..]);
        mac("OpenSSL", |m| openssl(bytes(), m));
    }
    mac("Authenticator", |m| <Authenticator>::new(bytes()).tag(bytes(), m));
    mac("SipHash-2-4", |m| SipHasher24::new_with_key(bytes()).hash(m));
    let ready = Mac::new(bytes());
    mac("Mac, with its key ready", |m| black_box(&ready).tag(bytes(), m));

    let (points, mut shares, mut secret) = (black_box(&[1, 2, 3, 4, 5][..]), [[0; 32]; 5], [0; 32]);
    report("split 32 bytes, 3 of 5", || {
        split_bytes(black_box(3), points, bytes::<32>(), &mut Stored, black_box(&mut shares))
            .is_ok()
    });
    report("combine 3", || {
        combine_bytes(black_box(3), &points[..3], black_box(&shares[..3]), black_box(&mut secret))
            .is_ok()
    });
    let coefficients = [Goldilocks::random(&mut Stored); 64];
    report("eval of 64 Goldilocks", || {
        polychain::eval(black_box(&coefficients[..]), black_box(coefficients[0]))
    });
    let chain = Monic::<Gf64, 21>::random(&mut Stored);
    report("Gf64 chain of degree 21", || black_box(&chain).eval(black_box(Gf64::ONE)));
    semihosting::process::exit(0)
}
