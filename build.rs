//! Tells the crate what no `cfg` of stable Rust does. A build system that runs no script gets the
//! code for new compilers, and without a hard-float ABI the multiplier that is safe on any ARM core.

use std::env;
use std::process::Command;

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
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
    if target.starts_with("thumbv7em") {
        println!("cargo::rustc-cfg=polychain_umaal");
    } else if target.starts_with("thumbv8m.main") {
        println!("cargo::rustc-cfg=polychain_long_multiplier");
    }
}
