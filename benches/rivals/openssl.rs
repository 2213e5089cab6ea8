//! OpenSSL's assembly, called directly, with every instruction that the CPU has.

type Blocks = unsafe extern "C" fn(*mut u64, *const u8, usize, u32);
type Emit = unsafe extern "C" fn(*mut u64, *mut u8, *const u8);

#[link(name = "crypto", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {
    fn OPENSSL_cpuid_setup();
    fn poly1305_init(state: *mut u64, key: *const u8, functions: *mut [usize; 2]);
}

pub fn poly1305(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    static DETECTED: std::sync::Once = std::sync::Once::new();
    let (mut state, mut functions, mut tag) =
        (std::mem::MaybeUninit::<[u64; 24]>::uninit(), [0; 2], [0; 16]);
    assert!(message.len().is_multiple_of(16));
    // SAFETY: the state has the size that OpenSSL gives it, and `poly1305_init` names these two functions.
    unsafe {
        DETECTED.call_once(|| OPENSSL_cpuid_setup());
        let state = state.as_mut_ptr().cast();
        poly1305_init(state, key.as_ptr(), &mut functions);
        std::mem::transmute::<usize, Blocks>(functions[0])(
            state,
            message.as_ptr(),
            message.len(),
            1,
        );
        std::mem::transmute::<usize, Emit>(functions[1])(
            state,
            tag.as_mut_ptr(),
            key[16..].as_ptr(),
        );
    }
    tag
}

/// GHASH by PMULL, with the powers of its key ready.
#[cfg(target_arch = "aarch64")]
pub struct Ghash([u128; 16]);

#[cfg(target_arch = "aarch64")]
unsafe extern "C" {
    fn gcm_init_v8(powers: *mut [u128; 16], key: *const [u64; 2]);
    fn gcm_ghash_v8(state: *mut u128, powers: *const [u128; 16], blocks: *const u8, len: usize);
}

#[cfg(target_arch = "aarch64")]
impl Ghash {
    pub fn new(key: [u64; 2]) -> Self {
        assert!(std::arch::is_aarch64_feature_detected!("aes"));
        let mut powers = [0; 16];
        // SAFETY: the CPU has PMULL, and the table has the size that OpenSSL gives it.
        unsafe { gcm_init_v8(&mut powers, &key) };
        Self(powers)
    }

    /// The bare hash of whole blocks, with no block for their length.
    pub fn hash(&self, message: &[u8]) -> u128 {
        assert!(!message.is_empty() && message.len().is_multiple_of(16));
        let mut state = 0;
        // SAFETY: `new` found PMULL, and the message is whole blocks.
        unsafe { gcm_ghash_v8(&mut state, &self.0, message.as_ptr(), message.len()) };
        state
    }
}
