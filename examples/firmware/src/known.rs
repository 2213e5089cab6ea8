//! A chain in flash, and a self-test against known answers from `tests/vectors`.

use polychain::field::{Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::hash::{ChainHash, ChainHashV3, MersenneHash};
use polychain::mac::{Mac, Mac127, MacV3};
use polychain::sharing::combine_bytes;
use polychain::{Backend, Chain, Monic};

/// What `compile --emit rust` prints for `COEFFICIENTS`. Evaluating it links no decoder.
pub const P: Monic<Gf64, 21> = Monic::from_keys([
    Gf64::new(0xdb8ae02101569570),
    Gf64::new(0xe38a59aa51cfa14e),
    Gf64::new(0x948b82b1d910ddd7),
    Gf64::new(0x322578ebeb391d06),
    Gf64::new(0xa5632a15c23105d9),
    Gf64::new(0xe9e6ed7ccb320db8),
    Gf64::new(0x63243e5303e2e7c4),
    Gf64::new(0x909311ed0e9f654f),
    Gf64::new(0x21464b6d4111329a),
    Gf64::new(0xe7f524f34dabb96d),
    Gf64::new(0x89778fb7091489cd),
    Gf64::new(0xd733230a8660194d),
    Gf64::new(0xeef208450af5e8d2),
    Gf64::new(0x1e10553bc7e21846),
    Gf64::new(0x30ab1c2e174e3f4b),
    Gf64::new(0xa3340d967fe9da20),
    Gf64::new(0xd87abbffd12ff4bf),
    Gf64::new(0x72904d18a9bb6dcb),
    Gf64::new(0xa18d58b8546e197b),
    Gf64::new(0x3e3b4290a2b73a66),
    Gf64::new(0x972ab68bc9b8056f),
]);

pub const COEFFICIENTS: [Gf64; 21] = [
    Gf64::new(0x4feee60819fd6876),
    Gf64::new(0x5f8a351466df66fa),
    Gf64::new(0x09ae5ff35a09fcab),
    Gf64::new(0xecf30b389af41af4),
    Gf64::new(0x43dad418f6443fd8),
    Gf64::new(0x86bbee73a758259e),
    Gf64::new(0x39d4821fb4c41abd),
    Gf64::new(0x7926bff8ce3296d1),
    Gf64::new(0x9429d49cd636f2b7),
    Gf64::new(0x13f00d4552cc257b),
    Gf64::new(0xa01e5d330f7004b8),
    Gf64::new(0x6d0e7336d2aa6758),
    Gf64::new(0x248005eb6622eb3f),
    Gf64::new(0xd92d8af9fe463941),
    Gf64::new(0xeac32461f51d18b9),
    Gf64::new(0xb177363c598dbdf2),
    Gf64::new(0x199e272bd437b0b4),
    Gf64::new(0x086141b365f3530e),
    Gf64::new(0x74991e931e76cfff),
    Gf64::new(0xac8b3b3a8989e9e9),
    Gf64::new(0x948b82b1d910ddd6),
];

pub const X: Gf64 = Gf64::new(0x0123456789abcdef);
pub const P_AT_X: Gf64 = Gf64::new(0xd329be71f40f97fe);

/// The start of SplitMix64's output, which the vectors use for keys and messages.
pub fn bytes<const N: usize>(seed: u64) -> [u8; N] {
    core::array::from_fn(|i| {
        let z = seed.wrapping_add((i as u64 / 8 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ (z >> 31)).to_le_bytes()[i % 8]
    })
}

fn arithmetic<F: Field>(row: [F; 5]) -> bool {
    let [a, b, difference, product, inverse] = core::hint::black_box(row);
    [a - b, a * b, b.invert().unwrap_or(F::ZERO)] == [difference, product, inverse]
}

/// The name of the first check that fails.
pub fn first_failure(backend: Backend) -> Option<&'static str> {
    check_fields(backend)
        .or_else(|| check_hashes(backend))
        .or_else(check_addresses)
        .or_else(|| check_wide(backend))
}

/// Σ (−i − 1)·x^i over 30 terms, at x = 3^200.
#[inline(never)]
fn check_wide(backend: Backend) -> Option<&'static str> {
    use polychain::field::Secp256k1Scalar as F;

    let coefficients: [F; 30] = core::array::from_fn(|i| -F::new(i as u64 + 1));
    let value = polychain::eval_with(backend, &coefficients, F::new(3).pow(200)).to_be_bytes();
    let expected = [0xd1ceab20a0235401f76627dc7a43a2fe, 0x9eb0b02edc8a8485c8e2c269bc9e9045]
        .map(u128::to_be_bytes);
    first_false([("Prime256", value == expected.as_flattened())])
}

fn first_false<const N: usize>(checks: [(&'static str, bool); N]) -> Option<&'static str> {
    checks.into_iter().find(|(_, passed)| !passed).map(|(name, _)| name)
}

#[inline(never)]
fn check_hashes(backend: Backend) -> Option<&'static str> {
    const WIDE: u128 = 0xfd68ac341efe3d2b53a86eb057c220fb;
    const TAG: u128 = 0x3f5420adbfd784b7f96ce621276d99cc;
    let (key, message, pad) = (bytes::<128>(1), bytes::<1025>(2), [0; 16]);
    let narrow = || {
        ChainHashV3::<Gf64>::from_key_bytes_with(backend, &key[..64])
            .map(|k| k.hash_with(backend, &message))
    };
    let wide = || {
        ChainHashV3::<Gf128>::from_key_bytes_with(backend, &key)
            .map(|k| k.hash_with(backend, &message))
    };
    let mac = || {
        Mac::from_key_bytes_with(backend, &key[..64])?.verify_with(
            backend,
            &pad,
            &message,
            &TAG.to_le_bytes(),
        )
    };
    let v3 = || {
        MacV3::from_key_bytes_with(backend, &key)?.verify_with(
            backend,
            &pad,
            &message,
            &WIDE.to_le_bytes(),
        )
    };
    first_false([
        ("ChainHash", <ChainHash>::from_seed(1).hash_with(backend, &message) == 0x8116e1249f04cac1),
        ("v3", narrow() == Ok(0xeeb2782f93d69663)),
        ("v3-128", wide() == Ok(WIDE)),
        ("Mac", mac().is_ok()),
        ("MacV3", v3().is_ok()),
    ])
}

/// Where loads must be aligned, these read a message in a different way at each address within a word.
#[inline(never)]
fn check_addresses() -> Option<&'static str> {
    let (key, bytes, mut room) = (bytes::<96>(1), bytes::<1025>(2), [0; 1032]);
    let (pad, tag) =
        (core::array::from_fn(|i| key[48 + i]), 0x31d9e7043647d340083692037fa47105u128);
    (0..8).find_map(|start| {
        let message = &mut room[start..][..bytes.len()];
        message.copy_from_slice(&bytes);
        let narrow = MersenneHash::from_key_bytes(&key[..48]).map(|k| k.hash(&message[..999]));
        let wide = MersenneHash::from_key_bytes(&key).map(|k| k.hash(&message[..999]));
        let mac = Mac127::from_key_bytes(&key[..48])
            .and_then(|k| k.verify(&pad, message, &tag.to_be_bytes()));
        first_false([
            ("MersenneHash", narrow == Ok(Mersenne61::new(0x1dc9a2caaba264fa))),
            ("MersenneHash, 89 bits", wide == Ok(Mersenne89::new(0x358db5463e916cf53ca3bb))),
            ("Mac127", mac.is_ok()),
        ])
    })
}

#[inline(never)]
fn check_fields(backend: Backend) -> Option<&'static str> {
    let (mut values, mut secret) = ([X; 3], [0]);
    P.eval_many_with(backend, &[X; 3], &mut values);
    // 0x57·x + 0x2a at 1 and at 0x83, where 0x57·0x83 = 0xc1 as in FIPS 197.
    let combined = combine_bytes(2, &[1, 0x83], &[[0x57 ^ 0x2a], [0xc1 ^ 0x2a]], &mut secret);
    first_false([
        ("eval", P.eval_with(backend, core::hint::black_box(X)) == P_AT_X),
        ("eval_many", values == [P_AT_X; 3]),
        ("decoding", Monic::from_coefficients_with(backend, &COEFFICIENTS).keys() == P.keys()),
        (
            "Mersenne61",
            arithmetic(
                [
                    0xe42ea9d2904acec,
                    0x1033af94b46108cc,
                    0x1e0f3b0874a3a41f,
                    0x1e317d850275179f,
                    0x1a747f4a57ccae08,
                ]
                .map(Mersenne61::new),
            ),
        ),
        (
            "Mersenne89",
            arithmetic(
                [
                    0x9cdeb50c250a03e023033d,
                    0x2723f3dbc799b0121b2800,
                    0x75bac1305d7053ce07db3d,
                    0x1f7f6ff90fee206b84c8dac,
                    0x19a24683ad6737265833c97,
                ]
                .map(Mersenne89::new),
            ),
        ),
        (
            "Goldilocks",
            arithmetic(
                [
                    0x75fa6dd891fde85c,
                    0xd3f21dcc2be88b46,
                    0xa208500b66155d17,
                    0x8ad3bf2ba0feeaea,
                    0xc025a5401f93f0ff,
                ]
                .map(Goldilocks::new),
            ),
        ),
        (
            "Gf128",
            arithmetic(
                [
                    0x4fdf8e1a060cea631d3b993f79490eab,
                    0x3023580ccbd3f5e06bc1538557e54acc,
                    0x7ffcd616cddf1f8376facaba2eac4467,
                    0xb49b37f59a47cb407328d3b39aa83b92,
                    0xde80b5f78824f0211d9ca68cca9544fa,
                ]
                .map(Gf128::new),
            ),
        ),
        ("Gf8", arithmetic([0xf9, 0xe, 0xf7, 0xa9, 0xe5].map(Gf8::new))),
        ("sharing", combined.is_ok() && secret == [0x2a]),
    ])
}
