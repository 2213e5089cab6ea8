//! Gives the linker the board's memory map.

use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (arch, out) = (env::var("CARGO_CFG_TARGET_ARCH")?, env::var("OUT_DIR")?);
    fs::copy(format!("memory/{arch}.x"), format!("{out}/memory.x"))?;
    println!("cargo::rustc-link-search={out}");
    println!("cargo::rerun-if-changed=memory");
    Ok(())
}
