/* The low word of a b + c + *carry, whose high word becomes the carry. */
static inline uint64_t mul_add(uint64_t a, uint64_t b, uint64_t c, uint64_t *carry) {
#ifdef __SIZEOF_INT128__
    __extension__ const unsigned __int128 sum = (unsigned __int128)a * b + c + *carry;
    *carry = (uint64_t)(sum >> 64);
    return (uint64_t)sum;
#else
    const uint64_t half = 0xffffffffu;
    const uint64_t low = (a & half) * (b & half) + (c & half) + (*carry & half);
    const uint64_t left = (a >> 32) * (b & half) + (c >> 32) + (low >> 32);
    const uint64_t right = (a & half) * (b >> 32) + (*carry >> 32) + (left & half);
    *carry = (a >> 32) * (b >> 32) + (left >> 32) + (right >> 32);
    return right << 32 | (low & half);
#endif
}

/* All ones if the bit is 1. The compiler must not see that this is a choice, or it may branch. */
static inline uint64_t mask(uint64_t bit) {
#ifdef __GNUC__
    __asm__("" : "+r"(bit));
#endif
    return 0 - bit;
}
