//! x86-64.

#[macro_use]
mod shared;

mod adx;
mod avx2;
mod avx2_adx;
#[cfg(not(polychain_old_rustc))]
mod avx2_gfni;
#[cfg(not(polychain_old_rustc))]
#[clippy::msrv = "1.89"]
mod avx2_vpclmul;
#[cfg(not(polychain_old_rustc))]
#[clippy::msrv = "1.89"]
mod avx512;
mod pclmul;

#[cfg(not(polychain_old_rustc))]
levels!(avx512, avx2_gfni, avx2_vpclmul, avx2_adx, avx2, pclmul);
#[cfg(polychain_old_rustc)]
levels!(avx2_adx, avx2, pclmul);
