static inline uint64_t high(uint64_t a, uint64_t b) {
    uint64_t carry = 0;
    mul_add(a, b, 0, &carry);
    return carry;
}

/* a - b, and the modulus more if that is negative. */
static inline uint64_t sub(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    const uint64_t borrow = a < b;
#else
    const uint64_t borrow = ((~a & b) | (~(a ^ b) & (a - b))) >> 63;
#endif
    return a - b + (MODULUS & mask(borrow));
}

/* A congruent value below twice the modulus. */
static inline uint64_t reduce(uint64_t a) {
    if (MODULUS == UINT64_MAX >> 3) return (a & MODULUS) + (a >> 61);
    return a - low_product(high(a, UINT64_MAX / MODULUS), MODULUS);
}

/* a b modulo 2^61 - 1, folded once. */
static inline uint64_t folded(uint64_t a, uint64_t b) {
    uint64_t top = 0;
    const uint64_t low = mul_add(a, b, 0, &top);
    return (low & MODULUS) + (top << 3 | low >> 61);
}

/* a b / 2^64 by Montgomery's method: canonical if a or b is, or loosely, with no comparison. */
static inline uint64_t divided(uint64_t a, uint64_t b, int is_loose) {
    uint64_t top = 0;
    const uint64_t multiple = high(low_product(mul_add(a, b, 0, &top), INVERSE), MODULUS);
    return is_loose ? top + MODULUS - multiple : sub(top, multiple);
}
