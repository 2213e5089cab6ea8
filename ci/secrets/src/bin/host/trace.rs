//! Single-steps each call by the trap flag, and hashes the address of every instruction and of
//! every operand in memory. Different secrets must give the same hash.

use std::arch::asm;
use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use iced_x86::{Decoder, DecoderOptions, Instruction, Mnemonic, Register};
use polychain::Backend;
use polychain_secrets::{
    Call, Input, SECRET_BYTES, Stack, fill, leaky_branch, leaky_index, workloads,
};

static HASH: AtomicU64 = AtomicU64::new(0);
static STEPS: AtomicU64 = AtomicU64::new(0);

fn record(address: u64) {
    HASH.store(
        (HASH.load(Relaxed) ^ address).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29),
        Relaxed,
    );
}

fn decode(address: u64) -> Instruction {
    // SAFETY: this is the next instruction, and more code follows any that is traced.
    let code = unsafe { std::slice::from_raw_parts(address as *const u8, 15) };
    Decoder::with_ip(64, code, address, DecoderOptions::NONE).decode()
}

extern "C" fn step(_: c_int, _: *mut libc::siginfo_t, context: *mut c_void) {
    use libc::*;
    const GENERAL: [c_int; 16] = [
        REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI, REG_R8, REG_R9,
        REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15,
    ];
    // SAFETY: Linux passes a handler its context.
    let saved = unsafe { &(*context.cast::<ucontext_t>()).uc_mcontext.gregs };
    let read = |index: c_int| saved[index as usize] as u64;
    let instruction = decode(read(REG_RIP));
    assert!(!instruction.is_invalid(), "an instruction could not be decoded");
    STEPS.fetch_add(1, Relaxed);
    record(read(REG_RIP));
    record(read(REG_RSP));
    // These two name memory, and touch none.
    if matches!(instruction.mnemonic(), Mnemonic::Lea | Mnemonic::Nop) {
        return;
    }
    for operand in 0..instruction.op_count() {
        let address = instruction.virtual_address(operand, 0, |register, _, _| {
            let among = |first| (register as usize).checked_sub(first as usize).filter(|&i| i < 16);
            let general = among(Register::RAX).or(among(Register::EAX)).map(|i| read(GENERAL[i]));
            general.or((Register::ES..=Register::GS).contains(&register).then_some(0))
        });
        record(address.expect("a gather's addresses cannot be followed"));
    }
}

fn traced(call: Call<'_>) {
    // SAFETY: these set and clear the trap flag, whose signal has a handler.
    unsafe {
        asm!("pushfq", "or qword ptr [rsp], 0x100", "popfq");
        call();
        asm!("pushfq", "and qword ptr [rsp], ~0x100", "popfq");
    }
}

fn leaks(backend: Backend, work: fn(&Input<'_>)) -> bool {
    // The other calls work on one element at a time, in code that valgrind runs.
    let meter = &|stack, _, call: Call<'_>| {
        if matches!(stack, Stack::Small | Stack::Wide) { traced(call) } else { call() }
    };
    let (mut secret, mut hashes) = ([0; SECRET_BYTES], Vec::with_capacity(3));
    // One loop, so that every run has the same addresses. The first binds symbols, untraced. Zeros
    // and a scrambled pattern follow, and no more, since an emulator makes 4,000 steps a second.
    for pattern in 0..black_box(3) {
        fill(&mut secret, (pattern + 2) % 3);
        let meter: &dyn Fn(_, _, Call<'_>) =
            if pattern == 0 { &|_, _, call| call() } else { meter };
        HASH.store(0, Relaxed);
        work(&Input { secret: &secret, backends: &[backend], is_brief: true, meter });
        hashes.push(HASH.load(Relaxed));
    }
    hashes[1] != hashes[2]
}

pub fn passes(backend: Backend) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and the handler has the form that its flag asks for.
    unsafe {
        let action = libc::sigaction {
            sa_sigaction: step as *const () as usize,
            sa_flags: libc::SA_SIGINFO,
            ..std::mem::zeroed()
        };
        assert_eq!(libc::sigaction(libc::SIGTRAP, &action, std::ptr::null_mut()), 0);
    }
    // The decoder allocates its tables on first use, which a handler must not.
    decode(step as *const () as u64);
    assert!(
        leaks(backend, leaky_branch) && leaks(backend, leaky_index),
        "a control went unnoticed"
    );
    let mut passes = true;
    for &(name, work) in workloads().filter(|(name, _)| is_new_in(backend, name)) {
        if leaks(backend, work) {
            println!("{name} leaks on {backend}");
            passes = false;
        }
    }
    println!("traced {} instructions on {backend}", STEPS.swap(0, Relaxed));
    passes
}

/// Whether a workload may have code on this backend that none below it runs.
fn is_new_in(backend: Backend, name: &str) -> bool {
    let is_prime =
        ["Mersenne", "Goldilocks", "BabyBear", "Prime"].iter().any(|field| name.starts_with(field));
    let is_bytes = ["Gf8", "Binary8", "byte"].iter().any(|field| name.starts_with(field));
    match backend.name() {
        _ if ["Mac127", "Authenticator"].contains(&name) => false,
        "avx2-adx" => name == "Prime256",
        "avx2-vpclmul" => !is_prime && !is_bytes && !name.starts_with("Binary16"),
        "avx2-gfni" => is_bytes,
        _ => !name.starts_with("MersenneHash"),
    }
}
