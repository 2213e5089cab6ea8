//! Shares that pass between polychain and others, in both directions.

use std::fs;
use std::process::Command;

use curve25519_dalek::Scalar;
use frost_ristretto255 as frost;
use polychain::field::{Characteristic, Field};
use polychain::sharing::{
    Dealer, Weights, combine, combine_bytes, combine_bytes_modulo, interpolate_bytes, split_bytes,
    split_bytes_modulo,
};

use crate::rng;

const SECRET: [u8; 32] = *b"a secret of just thirty-two byte";
const POINTS: [u8; 3] = [200, 3, 41];

/// The lines that a script prints.
pub fn python(script: &str, arguments: impl IntoIterator<Item = String>) -> Vec<String> {
    let output = Command::new("python3").args(["-c", script]).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

fn ours<const M: u16>() -> [[u8; 32]; 3] {
    let mut rows = [[0; 32]; 3];
    split_bytes_modulo::<M>(3, &POINTS, &SECRET, &mut rng(), &mut rows).unwrap();
    rows
}

fn with_points(rows: [[u8; 32]; 3]) -> Vec<Vec<u8>> {
    POINTS.iter().zip(rows).map(|(&x, row)| [&[x], &row[..]].concat()).collect()
}

/// The secret of shares that start with their points.
fn combined<const M: u16>(shares: &[Vec<u8>]) -> [u8; 32] {
    let (points, rows): (Vec<u8>, Vec<_>) =
        shares.iter().map(|share| (share[0], &share[1..])).unzip();
    let mut secret = [0; 32];
    combine_bytes_modulo::<M>(3, &points, &rows, &mut secret).unwrap();
    secret
}

#[test]
fn blahaj_uses_0x11d() {
    let shares: Vec<_> = with_points(ours::<0x11d>())
        .iter()
        .map(|share| blahaj::Share::try_from(&share[..]).unwrap())
        .collect();
    assert_eq!(blahaj::Sharks(3).recover(&shares).unwrap(), SECRET);
    let theirs: Vec<_> = blahaj::Sharks(3)
        .dealer_rng(&SECRET, &mut rng())
        .skip(4)
        .take(5)
        .map(|share| Vec::from(&share))
        .collect();
    assert_eq!(combined::<0x11d>(&theirs), SECRET);
    assert_ne!(combined::<0x11b>(&theirs[..3]), SECRET);
}

#[test]
fn vsss_rs_uses_the_default_modulus() {
    let mut rows = [[0; 32]; 3];
    split_bytes(3, &POINTS, &SECRET, &mut rng(), &mut rows).unwrap();
    assert_eq!(vsss_rs::Gf256::combine_bytes(with_points(rows)).unwrap(), SECRET);
    let (theirs, mut secret) = (vsss_rs::Gf256::split_bytes(3, 5, SECRET, rng()).unwrap(), [0; 32]);
    let (points, rows): (Vec<u8>, Vec<_>) =
        theirs.iter().map(|share| (share[0], &share[1..])).unzip();
    combine_bytes(3, &points, &rows, &mut secret).unwrap();
    assert_eq!(secret, SECRET);
}

#[test]
fn libgfshare_uses_0x11d_and_names_each_file_for_its_point() {
    let folder = tempfile::tempdir().unwrap();
    let run = |program: &str, arguments: &[&str]| {
        assert!(
            Command::new(program).current_dir(&folder).args(arguments).status().unwrap().success()
        );
    };
    for (x, row) in POINTS.iter().zip(ours::<0x11d>()) {
        fs::write(folder.path().join(format!("ours.{x:03}")), row).unwrap();
    }
    run("gfcombine", &["-o", "secret", "ours.200", "ours.003", "ours.041"]);
    assert_eq!(fs::read(folder.path().join("secret")).unwrap(), SECRET);

    run("gfsplit", &["-n", "3", "-m", "5", "secret", "theirs"]);
    let share = |x: u8| {
        Some([vec![x], fs::read(folder.path().join(format!("theirs.{x:03}"))).ok()?].concat())
    };
    assert_eq!(combined::<0x11d>(&(1..=255).filter_map(share).collect::<Vec<_>>()), SECRET);
}

#[test]
fn slip39_keeps_its_secret_at_255_and_its_digest_at_254() {
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    let split = "import sys
from shamir_mnemonic.shamir import _split_secret
for share in _split_secret(3, 3, bytes.fromhex(sys.argv[1])):
    print(*share.data)";
    let rows = python(split, [hex(&SECRET)]);
    let rows: Vec<Vec<u8>> =
        rows.iter().map(|row| row.split(' ').map(|byte| byte.parse().unwrap()).collect()).collect();
    let value = |points: &[u8], rows: &[Vec<u8>], at| {
        let mut out = vec![0; 32];
        interpolate_bytes::<0x11b>(points, rows, at, &mut out).map(|()| out).unwrap()
    };
    assert_eq!(value(&[0, 1, 2], &rows, 255), SECRET);

    // New shares, of our own polynomial through the secret and its digest, which they check.
    let base = [vec![9; 32], value(&[0, 1, 2], &rows, 254), SECRET.to_vec()];
    let recover = "import sys
from shamir_mnemonic.shamir import RawShare, _recover_secret
shares = [RawShare(x, bytes.fromhex(row)) for x, row in zip([0, 7, 15], sys.argv[1:])]
print(_recover_secret(3, shares).hex())";
    assert_eq!(
        python(recover, [0, 7, 15].map(|x| hex(&value(&[3, 254, 255], &base, x)))),
        [hex(&SECRET)]
    );
}

polychain::wrap_field! {
    struct Ristretto(Scalar);
    zero: Scalar::ZERO,
    one: Scalar::ONE,
    characteristic: Characteristic::AtLeast(u32::MAX),
    invert: |a| (a != Scalar::ZERO).then(|| a.invert()),
    random: |rng| Scalar::from_bytes_mod_order_wide(&std::array::from_fn(|_| rng.next_u32() as u8)),
}

#[test]
fn frosts_dealer_and_ours_make_the_same_kind_of_share() {
    use frost::keys::{
        IdentifierList, KeyPackage, SecretShare, SigningShare, VerifiableSecretSharingCommitment,
    };

    let scalar = |bytes: Vec<u8>| {
        Ristretto(Scalar::from_canonical_bytes(bytes.try_into().unwrap()).unwrap())
    };
    let secret = Ristretto::random(&mut rng());
    let key = frost::SigningKey::deserialize(secret.0.as_bytes()).unwrap();
    let (theirs, _) =
        frost::keys::split(&key, 5, 3, IdentifierList::Default, &mut rand_core_06::OsRng).unwrap();
    let points: Vec<_> = theirs.keys().map(|id| scalar(id.serialize())).collect();
    let mut shares: Vec<_> =
        theirs.values().map(|share| scalar(share.signing_share().serialize())).collect();
    assert_eq!(combine(3, &points, &shares), Ok(secret));
    assert_eq!(
        Weights::<_, 3>::new(&points[2..], Ristretto::ZERO).unwrap().apply(&shares[2..]),
        Ok(secret)
    );

    let mut coefficients = [Ristretto::ZERO; 3];
    Dealer::<_, 5>::new(3, &points)
        .unwrap()
        .split_with_coefficients(secret, &mut rng(), &mut shares, &mut coefficients)
        .unwrap();
    let commit = |c: Ristretto| curve25519_dalek::RistrettoPoint::mul_base(&c.0).compress().0;
    let commitment =
        VerifiableSecretSharingCommitment::deserialize(coefficients.map(commit)).unwrap();
    // Making a package verifies its share against the commitment.
    let package = |(&id, share): (_, &Ristretto)| {
        let share = SigningShare::deserialize(share.0.as_bytes()).unwrap();
        KeyPackage::try_from(SecretShare::new(id, share, commitment.clone())).unwrap()
    };
    let packages: Vec<_> = theirs.keys().zip(&shares).map(package).collect();
    assert_eq!(frost::keys::reconstruct(&packages[1..4]).unwrap().serialize(), secret.0.as_bytes());
}
