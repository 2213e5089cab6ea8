//! Tells the crate what no `cfg` of stable Rust does. `backends/target.rs` describes each setting.
//!
//! A build system that runs no script gets the code for a new compiler at `opt-level` 3. Without a
//! hard-float ABI, it gets the multiplier that is safe on any ARM core.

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

fn set_if(name: &str, condition: bool) {
    if condition {
        println!("cargo::rustc-cfg={name}");
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // 1.89 brought AVX-512, GFNI and VPCLMULQDQ.
    set_if("polychain_old_rustc", minor_version().is_some_and(|minor| minor < 89));

    // Generic code takes its caller's level, and a debug profile often optimizes its dependencies alone.
    // This script is built with its package's setting of debug assertions.
    let level = env::var("OPT_LEVEL").unwrap_or_default();
    let is_debug_profile =
        cfg!(debug_assertions) && env::var("PROFILE").is_ok_and(|name| name == "debug");
    let is_debug = level == "0" || is_debug_profile;
    set_if("polychain_debug", is_debug);
    set_if("polychain_unoptimized", is_debug && level != "1");
    set_if("polychain_for_size", !is_debug && matches!(&*level, "s" | "z"));

    let fact = |name| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let is_large =
        fact("POINTER_WIDTH") == "64" || matches!(&*fact("ARCH"), "wasm32" | "x86_64" | "aarch64");
    set_if("polychain_small_flash", !is_large);
    let target = env::var("TARGET").unwrap_or_default();
    set_if("polychain_strict_align", is_strictly_aligned(&target));
    set_if(
        "polychain_thumb2",
        target.starts_with("thumbv7") || target.starts_with("thumbv8m.main"),
    );
    set_if("polychain_umaal", target.starts_with("thumbv7em"));
    set_if("polychain_long_multiplier", target.starts_with("thumbv8m.main"));
}
