//! polychain with no OS and no allocator. In this folder:
//!
//! ```sh
//! cargo run --release --target thumbv7em-none-eabihf
//! ```
#![no_std]
#![no_main]

mod known;
mod link;
mod radio;

use core::hint::black_box;

use known::{COEFFICIENTS, P, P_AT_X, X};
use link::{End, Flash, Frame, Refusal, Role, check_image};
use polychain::field::{Gf64, Mersenne61};
use polychain::hash::{ChainHashV3, MersenneHash};
use polychain::mac::{Mac, Mac127, MacV3};
use polychain::{Backend, Monic};
use polychain_firmware::{entry, instructions, stack};
use radio::{Origin, Radio};
use semihosting::println;

#[inline(never)]
fn chain_eval(p: &Monic<Gf64, 21>, x: Gf64) -> Gf64 {
    p.eval(x)
}

#[inline(never)]
fn horner_eval([lower @ .., top]: &[Gf64; 21], x: Gf64) -> Gf64 {
    lower.iter().rev().fold(x + *top, |value, &c| value * x + c)
}

fn report<T>(name: &str, mut work: impl FnMut() -> T) -> u32 {
    let mut work = || _ = black_box(work());
    let count = instructions(&mut work) - instructions(&mut || {});
    println!("{name}: {count} instructions, {} bytes of stack", stack(&mut work));
    count
}

#[inline(never)]
fn measure() {
    assert_eq!([chain_eval(&P, X), horner_eval(&COEFFICIENTS, X)], [P_AT_X; 2]);
    let chain = report("eval", || chain_eval(black_box(&P), black_box(X)));
    let horner = report("Horner", || horner_eval(black_box(&COEFFICIENTS), black_box(X)));
    println!("Horner takes {}% of the chain's instructions", 100 * horner / chain);
    report("decode", || Monic::from_coefficients(black_box(&COEFFICIENTS)));
}

#[inline(never)]
fn measure_hashes() {
    let message = known::bytes::<1024>(2);
    let (hash, mac) = (ChainHashV3::<Gf64>::from_seed(1), Mac::new(&known::bytes(1)));
    report("ChainHashV3 of 1 KiB", || hash.hash(black_box(&message)));
    let mersenne = MersenneHash::<Mersenne61>::from_key_bytes(&message[..48]).unwrap();
    report("MersenneHash of 1 KiB", || mersenne.hash(black_box(&message)));
    let mac_v3 = MacV3::new(&known::bytes(1));
    report("MacV3 of 1 KiB", || mac_v3.tag(&[0; 16], black_box(&message)));
    report("Mac of 1 KiB", || mac.tag(&[0; 16], black_box(&message)));
}

/// `Mac127` loads words from the message, wherever that lies.
#[inline(never)]
fn mac_takes_any_alignment() -> bool {
    let (mac, message) = (Mac127::new(&known::bytes(1)), known::bytes::<150>(2));
    (0..4).all(|offset| {
        let mut buffer = [0xff; 160];
        buffer[offset..][..150].copy_from_slice(&message);
        mac.tag(&[0; 16], black_box(&buffer[offset..][..150])) == mac.tag(&[0; 16], &message)
    })
}

#[inline(never)]
fn authenticate() {
    let key = known::bytes(1);
    let (mut gateway_flash, mut device_flash) = (Flash::default(), Flash::default());
    let mut gateway = End::boot(&key, Role::Gateway, &mut gateway_flash);
    let mut device = End::boot(&key, Role::Device, &mut device_flash);
    let (first, second) = (gateway.send(b"open"), gateway.send(b"shut"));
    assert_eq!(device.receive(first), Ok(&b"open"[..]));
    assert_eq!(device.receive(first), Err(Refusal::Replayed));
    assert_eq!(device.receive(Frame { counter: 9, ..first }), Err(Refusal::Forged));
    assert_eq!(device.receive(Frame { payload: b"vent", ..second }), Err(Refusal::Forged));
    assert_eq!(device.receive(second), Ok(&b"shut"[..]));
    println!("frames: two accepted, a replay and two forgeries refused");

    // The reply has the counter and the payload of the first frame, and still another nonce.
    let reply = device.send(b"open");
    assert!(reply.counter == first.counter && reply.tag != first.tag);
    assert_eq!(gateway.receive(first), Err(Refusal::Forged), "a reflected frame");
    assert_eq!(gateway.receive(reply), Ok(&b"open"[..]));

    drop(device);
    let mut device = End::boot(&key, Role::Device, &mut device_flash);
    assert_eq!(device.receive(second), Err(Refusal::Replayed), "a replay after a reset");
    let later = device.send(b"back");
    assert!(later.counter > reply.counter, "a nonce that is used again after a reset");
    assert_eq!(gateway.receive(later), Ok(&b"back"[..]));

    // The image is SplitMix64's output from the seed 2, and this is its tag as version 7.
    let page = |number: u64| {
        known::bytes((32 * number).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(2))
    };
    let tag = 0xc06d5f4f1d530439d051bacf457eca3au128.to_le_bytes();
    assert_eq!(check_image(&key, 7, (0..256).map(page), &tag), Ok(()));
    assert_eq!(check_image(&key, 7, (0..255).map(page), &tag), Err(Refusal::Forged));
    println!("image: 64 KiB accepted, and refused when cut short");
}

#[inline(never)]
fn use_radio() {
    let radio = Radio::new(&known::bytes(1), &known::bytes(3)).unwrap();
    let (origin, payload) = (Origin { sender: 0xa1, counter: 7 }, known::bytes::<40>(2));
    // This is from the MAC's definition in big integers, with OpenSSL's AES.
    let tag = 0x50129da5b2e2d66au64.to_le_bytes();
    assert_eq!(radio.tag(origin, b"to 9", &payload), tag);
    assert!(radio.verify(origin, b"to 9", &payload, &tag).is_ok());
    assert!(radio.verify(origin, b"to 8", &payload, &tag).is_err());
    assert!(radio.verify(Origin { counter: 8, ..origin }, b"to 9", &payload, &tag).is_err());
    assert!(radio.verify(Origin { sender: 0xa2, ..origin }, b"to 9", &payload, &tag).is_err());
    println!("radio: a tag of 8 bytes accepted, and three forgeries refused");
}

#[entry]
fn main() -> ! {
    #[cfg(feature = "trap-unaligned")]
    polychain_firmware::trap_unaligned(true);
    assert_eq!(known::first_failure(Backend::active()), None);
    assert!(mac_takes_any_alignment());
    println!("known answers: ok");
    // The prebuilt `core` prints numbers by unaligned stores.
    if !cfg!(feature = "trap-unaligned") {
        measure();
        measure_hashes();
    }
    authenticate();
    use_radio();
    semihosting::process::exit(0)
}
