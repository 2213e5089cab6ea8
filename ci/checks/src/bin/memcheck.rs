//! Runs the workloads, or a leaky control, on a secret that valgrind holds to be undefined. It then
//! reports any branch or address that depends on it.

use polychain::Backend;
use polychain_checks::{SECRET_BYTES, Secret, WORKLOADS, leaky_branch, leaky_index};

fn mark_undefined(secret: &mut Secret) {
    let request = [0x4d43_0001, secret.as_mut_ptr() as usize, secret.len(), 0, 0, 0];
    // SAFETY: this is valgrind's client request. On a real CPU the rotations add up to nothing.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") request.as_ptr(),
            inout("rdx") 0usize => _,
            out("rdi") _,
        );
    }
}

fn main() {
    let mut secret: Secret = std::array::from_fn(|i| (i * i + SECRET_BYTES / (i + 1)) as u8);
    mark_undefined(&mut secret);
    match std::env::args().nth(1).as_deref() {
        Some("branch") => leaky_branch(&secret),
        Some("index") => leaky_index(&secret),
        _ => {
            WORKLOADS.iter().for_each(|(_, work)| work(&secret));
            let backends: Vec<_> = Backend::available().map(Backend::name).collect();
            println!("{} workloads ran on {backends:?}", WORKLOADS.len());
        }
    }
}
