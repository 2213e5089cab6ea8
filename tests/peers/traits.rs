//! `serde` through two formats, and RustCrypto's `digest`.

use polychain::field::{BabyBear, Binary8, Gf64, Gf128, Mersenne61, P256Scalar};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, OwnedStream, Recurrence};
use polychain::mac::{Mac, MacV3};
use polychain::{DynPoly, Monic, Poly};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Reads each form, writes it as the other, and gives the value.
#[track_caller]
fn stored<T: Serialize + DeserializeOwned>(bytes: &[u8], json: &str) -> T {
    let (a, b): (T, T) =
        (postcard::from_bytes(bytes).unwrap(), serde_json::from_str(json).unwrap());
    assert_eq!(serde_json::to_string(&a).unwrap(), json);
    assert_eq!(postcard::to_allocvec(&b).unwrap(), bytes);
    assert!(postcard::from_bytes::<T>(&bytes[..bytes.len() - 1]).is_err());
    a
}

#[track_caller]
fn refused<T: DeserializeOwned>(json: &str, cause: &str) {
    let message = serde_json::from_str::<T>(json).err().unwrap().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn elements_and_chains_are_their_little_endian_bytes() {
    type F = Binary8<0x13>;
    assert_eq!(stored::<BabyBear>(&[2, 1, 0, 0], r#""02010000""#), BabyBear::new(0x102));
    assert_eq!(stored::<Monic<F, 2>>(&[1, 10], r#"["01","0a"]"#).keys(), &[1, 10].map(F::new));
    assert_eq!(stored::<Poly<F, 2>>(&[1, 2], r#"["01","02"]"#).eval(F::new(4)), F::new(10));
    assert_eq!(
        stored::<DynPoly<F, 2>>(&[0, 2, 1, 2], r#"[false,["01","02"]]"#).eval(F::new(4)),
        F::new(10)
    );
    assert_eq!(stored::<DynPoly<F, 2>>(&[1, 1, 3], r#"[true,["03"]]"#).eval(F::new(4)), F::new(7));
    assert_eq!(stored::<Recurrence<F, 2>>(&[1, 2], r#"["01","02"]"#).key(), [1, 2].map(F::new));
    let (mut wide, hex) = ([0; 32], format!(r#""0201{}""#, "0".repeat(60)));
    wide[..2].copy_from_slice(&[2, 1]);
    assert_eq!(stored::<P256Scalar>(&wide, &hex), P256Scalar::new(0x102));
    refused::<P256Scalar>(&format!("{:?}", "f".repeat(64)), "reduced element");
    let json = r#"["0101010101010101","0101010101010101"]"#;
    assert_eq!(stored::<KWise<2>>(&[1; 16], json).keys(), [0x0101_0101_0101_0101; 2]);
}

#[test]
fn keys_are_their_key_bytes() {
    macro_rules! check {
        ($($key:ty),*) => {$(
            let bytes: Vec<_> = (0..<$key>::KEY_BYTES).map(|i| (7 * i + 1) as u8).collect();
            let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            stored::<$key>(&bytes, &format!("{hex:?}"));
        )*};
    }
    check!(ChainHashV3<Gf64>, ChainHashV3<Gf128>, ChainHash<128, 2>, Injective<Gf64, 4>, Mac, MacV3);
    let bytes: Vec<u8> = (0..48).map(|i| (5 * i + i / 16) % 16).collect();
    stored::<polychain::mac::Mac127>(
        &bytes,
        &format!("{:?}", String::from_iter(bytes.iter().map(|b| format!("{b:02x}")))),
    );
}

#[test]
fn reading_is_strict_and_bounded() {
    refused::<Mersenne61>(r#""ffffffffffffff1f""#, "reduced element");
    refused::<Binary8<0x13>>(r#""10""#, "reduced element");
    refused::<BabyBear>(r#""0201""#, "8 hexadecimal digits");
    refused::<BabyBear>(r#""0201000g""#, "not hexadecimal");
    refused::<Monic<Binary8<0x13>, 2>>(r#"["01"]"#, "exactly 2");
    refused::<Monic<Binary8<0x13>, 2>>(r#"["01","01","01"]"#, "trailing");
    refused::<DynPoly<Binary8<0x13>, 1>>(r#"[true,["01","01"]]"#, "capacity of 1");
    refused::<Mac>(&format!("\"{}{}\"", "1".repeat(64), "0".repeat(64)), "all zeros");
    refused::<Mac>(&format!("{:?}", "f".repeat(128)), "are equal");
    refused::<Injective<Gf64, 4>>(&format!("{:?}", "f".repeat(64)), "are equal");
    refused::<Recurrence<Gf64>>(&format!("{:?}", ["ffffffffffffffff"; 3]), "ignore part");
    assert!(postcard::from_bytes::<BabyBear>(&BabyBear::MODULUS.to_le_bytes()).is_err());
    assert!(
        postcard::from_bytes::<DynPoly<Binary8<0x13>, 2>>(&[1, 0xff, 0xff, 0xff, 0x7f, 1, 1, 1])
            .is_err()
    );
}

#[test]
fn an_owned_stream_is_a_dyn_digest() {
    use digest::DynDigest;
    use digest::common::KeyInit;

    let key: Vec<u8> = (1..=128).collect();
    let stream: &mut dyn DynDigest =
        &mut OwnedStream::<ChainHashV3<Gf128>>::new_from_slice(&key).unwrap();
    for message in [&[7; 300][..], b"next"] {
        let mut digest = [0; 16];
        message.chunks(70).for_each(|piece| stream.update(piece));
        stream.finalize_into_reset(&mut digest).unwrap();
        assert_eq!(
            digest,
            ChainHashV3::<Gf128>::from_key_bytes(&key).unwrap().hash(message).to_le_bytes()
        );
    }
}

#[test]
fn key_init_takes_a_key_that_from_key_bytes_refuses() {
    use digest::common::KeyInit;

    let stream = <OwnedStream<Injective<Gf64, 4>> as KeyInit>::new(&[0; 32].into());
    assert_eq!(stream.finish(), Gf64::new(0));
}
