static inline element add(element a, element b) {
    for (int i = 0; i < WORDS; i++) a.w[i] ^= b.w[i];
    return a;
}

static inline element sub(element a, element b) { return add(a, b); }

/* All ones if the bit is set. */
static inline uint64_t bit(element a, int at) { return mask((a.w[at / 64] >> (at % 64)) & 1); }

static inline element mul(element a, element b) {
    element sum = {{0}};
    for (int at = DEGREE - 1; at >= 0; at--) {
        const uint64_t overflow = bit(sum, DEGREE - 1), term = bit(b, at);
        uint64_t carry = 0;
        for (int i = 0; i < WORDS; i++) {
            const uint64_t old = sum.w[i];
            sum.w[i] = (old << 1 | carry) ^ (overflow & MODULUS.w[i]) ^ (term & a.w[i]);
            carry = old >> 63;
        }
    }
    return sum;
}

static inline element number(uint64_t low, uint64_t high) {
    element a = {{0}};
    a.w[WORDS - 1] = high;
    a.w[0] = low;
    return a;
}

static inline uint64_t word(element a, int i) { return a.w[i]; }
