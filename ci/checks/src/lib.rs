//! Work on secrets, for the constant-time checks. Nothing here may branch on one or index by one.
#![no_std]

use core::convert::Infallible;
use core::hint::black_box;

use polychain::field::{Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, Recurrence};
use polychain::mac::{Mac, Tag};
use polychain::rand_core::{TryCryptoRng, TryRng, utils};
use polychain::sharing::{Dealer, combine, combine_bytes, split_bytes};
use polychain::subtle::ConstantTimeEq;
use polychain::{Backend, Chain, DynPoly, Monic, Poly};

/// Valgrind can afford messages of several regions, and a micro:bit cannot.
pub const SECRET_BYTES: usize = if cfg!(target_os = "none") { 640 } else { 8704 };
pub type Secret = [u8; SECRET_BYTES];
pub type Workload = (&'static str, fn(&Secret));

trait Secretly: Field {
    fn at(secret: &Secret, i: usize) -> Self;

    fn list<const N: usize>(secret: &Secret) -> [Self; N] {
        core::array::from_fn(|i| Self::at(secret, i))
    }
}

macro_rules! secretly {
    ($($field:ident),*) => {$(
        impl Secretly for $field {
            fn at(secret: &Secret, i: usize) -> Self {
                let elements = secret.as_chunks().0;
                Self::from_le_bytes(elements[i % elements.len()])
            }
        }
    )*};
}
secretly!(Gf8, Gf64, Gf128, Mersenne61, Mersenne89, Goldilocks);

/// Hands out bytes as randomness, round and round.
struct Replay<'a>(core::iter::Cycle<core::slice::Iter<'a, u8>>);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.iter_mut().zip(&mut self.0).for_each(|(byte, &next)| *byte = next);
        Ok(())
    }
}

impl TryCryptoRng for Replay<'_> {}

fn replay(bytes: &[u8]) -> Replay<'_> {
    Replay(bytes.iter().cycle())
}

fn arithmetic<F: Secretly>(secret: &Secret) {
    let [a, b] = F::list(secret);
    black_box((a + b, a - b, a * b, a == b, F::conditional_select(&a, &b, a.ct_eq(&b))));
    black_box((a.invert(), Recurrence::from_key([a]).hash(&[[a, b], [b, a]])));
}

fn evaluation<F: Secretly>(secret: &Secret) {
    const POINTS: usize = if cfg!(target_os = "none") { 3 } else { 140 };
    let (points, mut values) = (F::list::<POINTS>(secret), [F::ZERO; POINTS]);
    let unrolled = Monic::<F, 21>::from_keys(F::list(secret));
    let looped = DynPoly::<F, 29>::monic_from_keys(&F::list::<29>(secret)).unwrap();
    for chain in [&unrolled as &dyn Chain<F>, &looped] {
        for backend in Backend::available() {
            chain.eval_many_with(backend, &points, &mut values);
            black_box((&values, chain.eval_with(backend, points[1])));
        }
    }
}

/// These degrees take square roots in characteristic 2, and every branch of the recursion outside.
fn decoding<F: Secretly>(secret: &Secret) {
    const CAP: usize = if cfg!(target_os = "none") { 17 } else { 127 };
    let values = F::list::<CAP>(secret);
    for degree in [4, 5, 7, 11, 13, 15, 17, 23, 25, 27, 31, 47, 63, 91, 113, 127] {
        if let Some(lower) = values.get(..degree) {
            black_box(DynPoly::<F, CAP>::monic(lower).unwrap().coefficients());
        }
    }
    // Whether the leading coefficient is zero is public, but decoding does not ask.
    black_box(Poly::<F, 6>::new(&F::list(secret)));
}

fn sharing<F: Secretly>(secret: &Secret) {
    let (two, mut shares) = (F::at(&[2; SECRET_BYTES], 0), [F::ZERO; 3]);
    let points = [F::ONE, two, two * two];
    // A prime field rejects some draws, so its randomness has to be public here.
    let binary = F::ONE + F::ONE == F::ZERO;
    let rng = &mut replay(if binary { secret } else { &[1, 2, 3] });
    Dealer::<F, 3>::new(3, &points).unwrap().split(F::at(secret, 0), rng, &mut shares).unwrap();
    black_box((&shares, combine(3, &points, &F::list::<3>(secret)).unwrap()));
}

fn byte_sharing(secret: &Secret) {
    let (mut shares, mut combined) = ([[0; 100]; 3], [0; 100]);
    split_bytes(3, &[1, 2, 3], &secret[..100], &mut replay(secret), &mut shares).unwrap();
    combine_bytes(3, &[1, 2, 3], &shares, &mut combined).unwrap();
    black_box(combined);
}

macro_rules! hashing {
    ($hash:ty) => {
        |secret| {
            let key = <$hash>::random(&mut replay(secret));
            for backend in Backend::available() {
                for len in [0, 3, 7, 12, 16, 45, 300, SECRET_BYTES - 3] {
                    let mut stream = key.stream_with(backend);
                    secret[..len].chunks(101).for_each(|piece| stream.update(piece));
                    black_box((key.hash_with(backend, &secret[..len]), stream.finish()));
                }
            }
        }
    };
}

fn k_wise(secret: &Secret) {
    let (key, inputs) =
        (KWise::<5>::random(&mut replay(secret)), Gf64::list::<19>(secret).map(Gf64::value));
    let mut hashes = [0; 19];
    key.hash_many(&inputs, &mut hashes);
    black_box((hashes, key.hash_to_range(inputs[0], black_box(1000))));
}

fn mac(secret: &Secret) {
    let (mac, pad) = (Mac::new(secret.first_chunk().unwrap()), secret.last_chunk().unwrap());
    let (tag, received) = (mac.tag(pad, &secret[..300]), Tag::from_bytes(*pad));
    black_box((tag.ct_eq(&received), tag == received));
}

macro_rules! workloads {
    ($($field:ident),*; $($other:expr),* $(,)?) => {&[
        $(
            (concat!(stringify!($field), " arithmetic"), arithmetic::<$field>),
            (concat!(stringify!($field), " evaluation"), evaluation::<$field>),
            (concat!(stringify!($field), " decoding"), decoding::<$field>),
            (concat!(stringify!($field), " sharing"), sharing::<$field>),
        )*
        $($other),*
    ]};
}

pub const WORKLOADS: &[Workload] = workloads![
    Gf8, Gf64, Gf128, Mersenne61, Mersenne89, Goldilocks;
    ("square roots", |secret| _ = black_box((Gf8::at(secret, 0).sqrt(), Gf64::at(secret, 0).sqrt()))),
    ("byte sharing", byte_sharing),
    ("KWise", k_wise),
    ("ChainHash", hashing!(ChainHash<32, 1>)),
    ("ChainHashV3<Gf64>", hashing!(ChainHashV3<Gf64>)),
    ("ChainHashV3<Gf128>", hashing!(ChainHashV3<Gf128>)),
    ("Injective<Gf64, 16>", hashing!(Injective<Gf64, 16>)),
    ("Injective<Gf128, 8>", hashing!(Injective<Gf128, 8>)),
    ("Mac", mac),
];

/// A control: multiplies by shifting and adding, and skips the zero bits.
pub fn leaky_branch(secret: &Secret) {
    let (a, b) = (secret[0], u32::from(secret[1]));
    black_box((0..8).filter(|i| (a >> i) & 1 == 1).fold(0, |sum, i| black_box(sum ^ (b << i))));
}

/// A control: looks a secret up in a table.
pub fn leaky_index(secret: &Secret) {
    black_box(black_box(&[0u8; 256])[usize::from(secret[0])]);
}
