//! Tells the crate what no `cfg` of stable Rust does. A build system that runs no script gets the
//! code for new compilers, and without a hard-float ABI the multiplier that is safe on any ARM core.

use std::env;
use std::process::Command;

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

/// Whether loads must be aligned. The feature is unstable, so `cfg` does not show it.
fn is_strictly_aligned(target: &str) -> bool {
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    // The last mention counts, as it does for the compiler.
    match flags.rfind("strict-align") {
        Some(at) => flags[..at].ends_with('+'),
        None => target.starts_with("aarch64-unknown-none") || target.starts_with("armv7a-none"),
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // 1.89 brought AVX-512, GFNI and VPCLMULQDQ.
    if minor_version().is_some_and(|minor| minor < 89) {
        println!("cargo::rustc-cfg=polychain_old_rustc");
    }
    // Generic code takes its caller's level, and a debug build often optimizes its dependencies alone.
    let level = env::var("OPT_LEVEL").unwrap_or_default();
    if level == "0" || level != "1" && env::var("PROFILE").is_ok_and(|name| name == "debug") {
        println!("cargo::rustc-cfg=polychain_unoptimized");
    }
    let target = env::var("TARGET").unwrap_or_default();
    if is_strictly_aligned(&target) {
        println!("cargo::rustc-cfg=polychain_strict_align");
    }
    if target.starts_with("thumbv7em") {
        println!("cargo::rustc-cfg=polychain_umaal");
    } else if target.starts_with("thumbv8m.main") {
        println!("cargo::rustc-cfg=polychain_long_multiplier");
    }
}
