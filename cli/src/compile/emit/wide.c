/* All ones if the bit is 1. The compiler must not see that this is a choice, or it may branch. */
static inline uint64_t mask(uint64_t bit) {
#ifdef __GNUC__
    __asm__("" : "+r"(bit));
#endif
    return 0 - bit;
}

/* The whole product. Where a core has no instruction for it, the compiler's routine would branch. */
static inline uint64_t long_product(uint32_t a, uint32_t b) {
#if defined(__riscv) && !defined(__riscv_mul) && !defined(__riscv_zmmul) || defined(__MSP430__) || defined(__AVR__)
    uint64_t sum = 0;
    for (int i = 0; i < 32; i++, b <<= 1) sum = (sum << 1) + (a & mask(b >> 31));
    return sum;
#elif defined(__thumb__) && !defined(__thumb2__) || defined(__ARM_ARCH_7M__)
    /* Cortex-M0 multiplies to 32 bits only, and Cortex-M3's long multiplication ends early. */
    uint32_t a0 = a & 0xffff;
#ifdef __GNUC__
    __asm__("" : "+r"(a0));
#endif
    const uint32_t low = a0 * (b & 0xffff), left = a0 * (b >> 16) + (low >> 16);
    const uint32_t right = (a >> 16) * (b & 0xffff) + (left & 0xffff);
    return (uint64_t)((a >> 16) * (b >> 16) + (left >> 16) + (right >> 16)) << 32 | right << 16 | (low & 0xffff);
#else
    return (uint64_t)a * b;
#endif
}

/* The low word of a b. */
static inline uint64_t low_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    return a * b;
#else
    const uint64_t cross = long_product((uint32_t)(a >> 32), (uint32_t)b) + long_product((uint32_t)a, (uint32_t)(b >> 32));
    return long_product((uint32_t)a, (uint32_t)b) + (cross << 32);
#endif
}

/* The low word of a b + c + *carry, whose high word becomes the carry. */
static inline uint64_t mul_add(uint64_t a, uint64_t b, uint64_t c, uint64_t *carry) {
#ifdef __SIZEOF_INT128__
    __extension__ const unsigned __int128 sum = (unsigned __int128)a * b + c + *carry;
    *carry = (uint64_t)(sum >> 64);
    return (uint64_t)sum;
#else
    const uint32_t a0 = (uint32_t)a, a1 = (uint32_t)(a >> 32), b0 = (uint32_t)b, b1 = (uint32_t)(b >> 32);
    const uint64_t low = long_product(a0, b0) + (uint32_t)c + (uint32_t)*carry;
    const uint64_t left = long_product(a1, b0) + (c >> 32) + (low >> 32);
    const uint64_t right = long_product(a0, b1) + (*carry >> 32) + (uint32_t)left;
    *carry = long_product(a1, b1) + (left >> 32) + (right >> 32);
    return right << 32 | (uint32_t)low;
#endif
}
