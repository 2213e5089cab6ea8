//! The calls that `benches/profiles/run` measures in each of a user's build profiles.
//!
//! They take constant time, so any values serve as their input.
#![no_std]

use core::convert::Infallible;
use core::hint::black_box;

use chacha20poly1305::{AeadInOut, ChaCha20Poly1305, KeyInit};
use poly1305::Poly1305;
use polychain::field::*;
use polychain::hash::{ChainHash, ChainHashV3, KWise, MersenneHash};
use polychain::mac::{Authenticator, Mac, Mac127, MacV3};
use polychain::rand_core::{TryCryptoRng, TryRng};
use polychain::{Monic, Prepared, sharing};

/// Measures a call, whose input has the given size.
pub type Meter<'a> = &'a mut dyn FnMut(usize, &mut dyn FnMut());
/// A name, and a function that hands each of its calls to a meter.
pub type Case = (&'static str, fn(Meter<'_>));

const IS_BOARD: bool = cfg!(target_os = "none");
/// The coefficients of a long polynomial, the points of a batch, and the bytes of a long message.
const LONG: usize = if IS_BOARD { 64 } else { 1000 };
const BATCH: usize = if IS_BOARD { 4 } else { 256 };
const BYTES: usize = if IS_BOARD { 1024 } else { 16 << 10 };

#[repr(align(64))]
struct Aligned<T>(T);

fn bytes<const N: usize>() -> Aligned<[u8; N]> {
    Aligned(black_box([0x5a; N]))
}

/// Randomness that costs next to nothing, so that the figure is the library's.
struct Free;

impl TryRng for Free {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(black_box(1))
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(black_box(1))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        black_box(bytes);
        Ok(())
    }
}

impl TryCryptoRng for Free {}

#[inline(always)]
fn one<F: Field>(meter: Meter<'_>) {
    let all = Aligned([F::ONE; LONG]);
    for &len in black_box(&[4, 8, 12, 20, LONG][..]) {
        meter(len, &mut || {
            _ = black_box(polychain::eval(black_box(&all.0[..len]), black_box(F::ONE)))
        });
    }
}

#[inline(always)]
fn batch<F: Field>(meter: Meter<'_>) {
    let (all, mut values) = (Aligned([F::ONE; LONG]), Aligned([F::ONE; BATCH]));
    for &len in black_box(&[20, LONG][..]) {
        meter(len, &mut || {
            polychain::eval_many(
                black_box(&all.0[..len]),
                black_box(&all.0[..BATCH]),
                black_box(&mut values.0[..]),
            );
        });
    }
}

#[inline(always)]
fn prepared<F: Field>(meter: Meter<'_>) {
    let all = [F::ONE; LONG];
    for &len in black_box(&[4, 8, 12, 20, LONG][..]) {
        if let Ok(p) = &Prepared::<F, LONG>::new(black_box(&all[..len])) {
            meter(len, &mut || _ = black_box(black_box(p).eval(black_box(F::ONE))));
            if IS_BOARD {
                // A batch counts towards its flash.
                polychain::Chain::eval_many(p, black_box(&all[..1]), black_box(&mut [F::ONE][..]));
            }
        }
    }
}

/// A monic polynomial with as many terms as the fourth length of `one`.
#[inline(always)]
fn chain<F: Field>(meter: Meter<'_>) {
    let p = Monic::from_keys([F::ONE; 19]);
    meter(20, &mut || _ = black_box(black_box(&p).eval(black_box(F::ONE))));
}

#[inline(always)]
fn messages<T>(meter: Meter<'_>, hash: impl Fn(&[u8]) -> T) {
    let message = bytes::<BYTES>();
    for &len in black_box(&[16, 48, 64, BYTES][..]) {
        meter(len, &mut || _ = black_box(hash(black_box(&message.0[..len]))));
    }
}

#[inline(always)]
fn keyed<K, T>(meter: Meter<'_>, key: K, hash: impl Fn(&K, &[u8]) -> T) {
    messages(meter, |message| hash(black_box(&key), message));
}

#[inline(always)]
fn split_bytes(meter: Meter<'_>) {
    let (secret, mut shares) = (bytes::<BYTES>(), Aligned([[0; BYTES]; 5]));
    for &len in black_box(&[32, BYTES][..]) {
        let [a, b, c, d, e] = &mut shares.0;
        let mut shares =
            [&mut a[..len], &mut b[..len], &mut c[..len], &mut d[..len], &mut e[..len]];
        meter(len, &mut || {
            let (points, shares) = black_box((&[1, 2, 3, 4, 5][..], &mut shares[..]));
            black_box(
                sharing::split_bytes(black_box(3), points, &secret.0[..len], &mut Free, shares)
                    .is_ok(),
            );
        });
    }
}

#[inline(always)]
fn combine_bytes(meter: Meter<'_>) {
    let (share, mut secret) = (bytes::<BYTES>(), bytes::<BYTES>());
    for &len in black_box(&[32, BYTES][..]) {
        let shares = [&share.0[..len]; 3];
        meter(len, &mut || {
            let (points, shares) = black_box((&[1, 2, 3][..], &shares[..]));
            black_box(
                sharing::combine_bytes(black_box(3), points, shares, &mut secret.0[..len]).is_ok(),
            );
        });
    }
}

#[inline(always)]
fn weights(meter: Meter<'_>) {
    let points = [1, 2, 3, 5, 8, 13, 21].map(Secp256k1Scalar::new);
    let mut weights = points;
    meter(7, &mut || {
        black_box(
            sharing::weights(black_box(&points[..]), Field::ZERO, black_box(&mut weights[..]))
                .is_ok(),
        );
    });
}

/// Each case is a function with a section of its own, which `link` sizes.
macro_rules! cases {
    ($($name:ident: $work:expr,)*) => {
        pub static CASES: &[Case] = &[$((stringify!($name), {
            #[unsafe(no_mangle)]
            fn $name(meter: Meter<'_>) {
                let work: fn(Meter<'_>) = $work;
                work(meter);
            }
            $name
        })),*];
    };
}

type Prime = Prime64<{ u64::MAX - 58 }>;
const PAD: &[u8; 16] = &[1; 16];

cases! {
    eval_gf8: one::<Gf8>,
    eval_binary16: one::<Binary16<0x1_100b>>,
    eval_gf64: one::<Gf64>,
    eval_gf128: one::<Gf128>,
    eval_babybear: one::<BabyBear>,
    eval_mersenne61: one::<Mersenne61>,
    eval_goldilocks: one::<Goldilocks>,
    eval_prime64: one::<Prime>,
    eval_mersenne89: one::<Mersenne89>,
    eval_prime256: one::<Secp256k1Scalar>,
    batch_gf8: batch::<Gf8>,
    batch_binary16: batch::<Binary16<0x1_100b>>,
    batch_gf64: batch::<Gf64>,
    batch_gf128: batch::<Gf128>,
    batch_babybear: batch::<BabyBear>,
    batch_mersenne61: batch::<Mersenne61>,
    batch_goldilocks: batch::<Goldilocks>,
    batch_mersenne89: batch::<Mersenne89>,
    prepared_gf64: prepared::<Gf64>,
    prepared_babybear: prepared::<BabyBear>,
    prepared_goldilocks: prepared::<Goldilocks>,
    // On a board the target is a size, for every field. Elsewhere these would double the build.
    prepared_gf8: if IS_BOARD { prepared::<Gf8> } else { |_| () },
    prepared_gf128: if IS_BOARD { prepared::<Gf128> } else { |_| () },
    prepared_mersenne61: if IS_BOARD { prepared::<Mersenne61> } else { |_| () },
    prepared_mersenne89: if IS_BOARD { prepared::<Mersenne89> } else { |_| () },
    prepared_prime256: if IS_BOARD { prepared::<Secp256k1Scalar> } else { |_| () },
    chain_gf64: chain::<Gf64>,
    chain_babybear: chain::<BabyBear>,
    chain_goldilocks: chain::<Goldilocks>,
    hash_k_wise: |meter| {
        let key = KWise::from_keys([1; 5]);
        meter(8, &mut || _ = black_box(black_box(&key).hash(black_box(1))));
    },
    hash_paper: |meter| keyed(meter, <ChainHash>::random(&mut Free), ChainHash::hash),
    hash_v3: |meter| keyed(meter, ChainHashV3::<Gf64>::random(&mut Free), ChainHashV3::hash),
    hash_mersenne61: |meter| keyed(meter, MersenneHash::<Mersenne61>::random(&mut Free), MersenneHash::hash),
    hash_mersenne89: |meter| keyed(meter, MersenneHash::<Mersenne89>::random(&mut Free), MersenneHash::hash),
    mac: |meter| keyed(meter, Mac::random(&mut Free), |mac, message| mac.tag(PAD, message)),
    mac_v3: |meter| keyed(meter, MacV3::random(&mut Free), |mac, message| mac.tag(PAD, message)),
    // These pay for their key in every call.
    mac127: |meter| keyed(meter, bytes(), |key, message| Mac127::new(&key.0).tag(black_box(PAD), message)),
    mac127_checked: |meter| keyed(meter, Aligned(core::array::from_fn::<_, 48, _>(|i| i as u8)), |key, message| {
        Mac127::from_key_bytes(&key.0).ok().map(|mac| mac.tag(black_box(PAD), message))
    }),
    authenticator: |meter| keyed(meter, <Authenticator>::new(&bytes().0), |key, message| {
        key.tag(black_box(&[1; 12]), message)
    }),
    rival_poly1305: |meter| keyed(meter, bytes::<32>(), |key, message| {
        Poly1305::new((&key.0).into()).compute_unpadded(message)
    }),
    rival_chacha20poly1305: |meter| keyed(meter, ChaCha20Poly1305::new(&bytes::<32>().0.into()), |key, message| {
        key.encrypt_inout_detached(black_box(&[1; 12].into()), message, (&mut [][..]).into())
    }),
    share_split_bytes: split_bytes,
    share_combine_bytes: combine_bytes,
    share_weights: weights,
}
