//! The header declares what the Rust defines: the same functions, types, sizes and codes.

use std::any::type_name;
use std::ffi::{c_char, c_int, c_void};

use crate::authenticator::*;
use crate::backend::polychain_backend;
use crate::evaluation::*;
use crate::hashes::*;
use crate::macs::*;
use crate::memory::polychain_wipe;
use crate::object::Object;
use crate::sharing::*;
use crate::status::{REFUSALS, polychain_strerror};
use crate::tags::*;

const HEADER: &str = include_str!("../include/polychain.h");

/// A type as C spells it, with no spaces.
trait InC {
    fn spelling() -> String;
}

macro_rules! spell {
    ($($rust:ty: $c:literal),*) => {$(
        impl InC for $rust {
            fn spelling() -> String {
                $c.into()
            }
        }
    )*};
}

spell! {
    u8: "uint8_t", u64: "uint64_t", usize: "size_t", c_int: "int", c_void: "void", i8: "char",
    Block: "uint8_t[16]", Share: "polychain_share",
    Hash64Key: "polychain_hash64_key", Hash64Stream: "polychain_hash64_stream",
    Hash128Key: "polychain_hash128_key", Hash128Stream: "polychain_hash128_stream",
    Key: "uint8_t[32]", Nonce: "uint8_t[12]", AuthenticatorStream: "polychain_authenticator_stream",
    Mac127Key: "polychain_mac127_key", Mac127Stream: "polychain_mac127_stream",
    MacKey: "polychain_mac_key", MacStream: "polychain_mac_stream",
    MacV3Key: "polychain_mac_v3_key", MacV3Stream: "polychain_mac_v3_stream"
}

impl<T: InC> InC for *mut T {
    fn spelling() -> String {
        // An array parameter is a pointer already.
        T::spelling() + if type_name::<T>().starts_with('[') { "" } else { "*" }
    }
}

impl<T: InC> InC for *const T {
    fn spelling() -> String {
        format!("const{}", <*mut T>::spelling())
    }
}

macro_rules! arities {
    ($(($($argument:ident)*))*) => {$(
        impl<$($argument: InC),*> InC for unsafe extern "C" fn($($argument),*) -> c_int {
            fn spelling() -> String {
                [$($argument::spelling()),*].join(",")
            }
        }
    )*};
}
arities!((A B) (A B C) (A B C D) (A B C D E) (A B C D E F) (A B C D E F G) (A B C D E F G H));

macro_rules! prototypes {
    ($($arguments:tt: $($name:ident)*;)*) => {
        vec![$($(prototype(stringify!($name), $name as unsafe extern "C" fn $arguments -> c_int)),*),*]
    };
}

fn prototype<T: InC>(name: &str, _: T) -> String {
    format!("int{name}({})", T::spelling())
}

/// The header's prototypes, with no spaces and no names of parameters.
fn declared() -> Vec<String> {
    let unnamed = |parameter: &str| {
        let (named, array) = parameter.split_at(parameter.find('[').unwrap_or(parameter.len()));
        format!("{}{array}", named.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_'))
    };
    let statements = HEADER.split("\nint ").skip(1).map(|rest| rest.split_once(");").unwrap().0);
    let spelled = statements.map(|statement| {
        let (name, parameters) = statement.split_once('(').unwrap();
        let parameters = Vec::from_iter(parameters.split(',').map(unnamed)).join(",");
        format!("int{name}({parameters})").split_whitespace().collect()
    });
    spelled.collect()
}

#[test]
fn functions_have_the_same_signatures() {
    let mut defined = prototypes! {
        (_, _): polychain_backend polychain_wipe polychain_hash64_start polychain_hash128_start polychain_mac_start
            polychain_mac_v3_start polychain_hash64_finish polychain_hash128_finish polychain_mac127_start;
        (_, _, _): polychain_hash64_init polychain_hash128_init polychain_mac_init polychain_mac_v3_init
            polychain_hash64_update polychain_hash128_update polychain_mac_update polychain_mac_v3_update
            polychain_mac_finish polychain_mac_v3_finish polychain_mac_finish_verify
            polychain_mac_v3_finish_verify polychain_mac127_init polychain_mac127_update polychain_mac127_finish
            polychain_mac127_finish_verify polychain_authenticator_start polychain_authenticator_update
            polychain_authenticator_finish polychain_authenticator_finish_verify polychain_tag_truncated
            polychain_tag_verify_truncated;
        (_, _, _, _): polychain_hash64 polychain_hash128 polychain_gf8_eval polychain_gf64_eval
            polychain_goldilocks_eval polychain_mersenne61_eval;
        (_, _, _, _, _): polychain_mac polychain_mac_v3 polychain_mac_verify polychain_mac_v3_verify
            polychain_gf8_eval_many polychain_gf64_eval_many polychain_goldilocks_eval_many
            polychain_mersenne61_eval_many polychain_mac127 polychain_mac127_verify;
        (_, _, _, _, _, _): polychain_combine polychain_authenticator polychain_authenticator_verify;
        (_, _, _, _, _, _, _): polychain_recover;
        (_, _, _, _, _, _, _, _): polychain_split;
    };
    // Where `char` is unsigned, Rust cannot tell it from a byte.
    let char_as_here =
        |line: String| line.replace("(char*", &format!("({}", <*mut c_char>::spelling()));
    let mut declared = Vec::from_iter(declared().into_iter().map(char_as_here));
    defined.sort();
    declared.sort();
    assert_eq!(declared, defined);

    let _: extern "C" fn(c_int) -> *const c_char = polychain_strerror;
    assert!(HEADER.contains("\nconst char *polychain_strerror(int code);"));
    assert_eq!(HEADER.matches("\nconst ").count(), 1);
}

#[test]
fn structs_have_the_same_sizes() {
    fn check<T, const SIZE: usize>(_: Option<Object<T, SIZE>>)
    where
        Object<T, SIZE>: InC,
    {
        let line = format!("POLYCHAIN_OPAQUE({}, {SIZE});", Object::<T, SIZE>::spelling());
        assert!(HEADER.contains(&line), "{line}");
    }
    macro_rules! each {
        ($($object:ty),*) => { $(check(None::<$object>);)* };
    }
    each!(
        Hash64Key,
        Hash64Stream,
        Hash128Key,
        Hash128Stream,
        AuthenticatorStream,
        Mac127Key,
        Mac127Stream,
        MacKey,
        MacStream,
        MacV3Key,
        MacV3Stream
    );
    assert!(
        HEADER
            .contains("typedef struct {\n    uint8_t *bytes;\n    size_t len;\n} polychain_share;")
    );
    assert_eq!(std::mem::offset_of!(Share, len), size_of::<*mut u8>());
}

#[test]
fn errors_have_the_same_codes() {
    for &refusal in REFUSALS {
        let name = format!("{refusal:?}").to_uppercase();
        assert!(
            HEADER.contains(&format!("#define POLYCHAIN_E_{name} ({})", refusal as c_int)),
            "{name}"
        );
    }
    assert_eq!(HEADER.matches("#define POLYCHAIN_E_").count(), REFUSALS.len());
}
