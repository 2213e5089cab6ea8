//! The MAC beside POLYVAL and Poly1305. In the default build, polyval runs on its software backend.

use std::hint::black_box;

use poly1305::Poly1305;
use polychain::Backend;
use polychain::mac::Mac;
use polyval::Polyval;
use polyval::universal_hash::{KeyInit, UniversalHash};

use crate::cases::Group;
use crate::hashes::message;

pub const LENGTHS: [usize; 5] = [16, 64, 256, 1024, 1 << 14];
const NAME: &str = if cfg!(feature = "native") { "mac" } else { "default" };

fn keys() -> (Mac, Polyval, Poly1305) {
    (Mac::new(key()), Polyval::new(key::<16>().into()), Poly1305::new(key::<32>().into()))
}

fn key<const N: usize>() -> &'static [u8; N] {
    black_box(message(N).try_into().unwrap())
}

fn universal(key: &(impl UniversalHash + Clone), message: &[u8]) -> u8 {
    let mut hash = key.clone();
    hash.update_padded(message);
    black_box(hash.finalize())[0]
}

pub fn groups() -> Vec<Group> {
    let tags = |len| {
        let (mut group, (mac, polyval, poly1305)) =
            (Group::new(format!("{NAME}/{len}"), 1), keys());
        group.keyed("Mac", len, mac.clone(), |mac, m| mac.tag(&[1; 16], m));
        group
            .keyed("portable Mac", len, mac, |mac, m| mac.tag_with(Backend::PORTABLE, &[1; 16], m));
        group.keyed("polyval", len, polyval, universal);
        group.keyed("poly1305", len, poly1305, universal);
        group
    };
    let (mut set_up, ours, short, long) =
        (Group::new(format!("{NAME}/key"), 1), key(), key::<16>(), key::<32>());
    set_up.add("Mac", move || Mac::new(black_box(ours)));
    set_up.add("polyval", move || Polyval::new(black_box(short).into()));
    set_up.add("poly1305", move || Poly1305::new(black_box(long).into()));
    LENGTHS.map(tags).into_iter().chain([set_up]).collect()
}
