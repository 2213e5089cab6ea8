/* Adds the bits of b that are chosen to *a, and gives the carry. */
static inline uint64_t gain(element *a, element b, uint64_t chosen) {
    uint64_t carry = 0;
    for (int i = 0; i < WORDS; i++) a->w[i] = mul_add(b.w[i] & chosen, 1, a->w[i], &carry);
    return carry;
}

/* a + top R - b, and the modulus more if that is negative. */
static inline element difference(element a, uint64_t top, element b) {
    uint64_t carry = 1;
    for (int i = 0; i < WORDS; i++) a.w[i] = mul_add(~b.w[i], 1, a.w[i], &carry);
    gain(&a, MODULUS, mask((carry | top) ^ 1));
    return a;
}

static inline element add(element a, element b) {
    const uint64_t top = gain(&a, b, UINT64_MAX);
    return difference(a, top, MODULUS);
}

static inline element sub(element a, element b) { return difference(a, 0, b); }

/* a b / R, by Montgomery's method. The sum stays below twice the modulus. */
static inline element mul(element a, element b) {
    element sum = {{0}};
    uint64_t top = 0;
    for (int i = 0; i < WORDS; i++) {
        uint64_t carry = 0, other = 0;
        const uint64_t low = mul_add(a.w[0], b.w[i], sum.w[0], &carry), m = low_product(low, INVERSE);
        mul_add(m, MODULUS.w[0], low, &other);
        for (int j = 1; j < WORDS; j++)
            sum.w[j - 1] = mul_add(m, MODULUS.w[j], mul_add(a.w[j], b.w[i], sum.w[j], &carry), &other);
        sum.w[WORDS - 1] = mul_add(carry, 1, other, &top);
    }
    return difference(sum, top, MODULUS);
}

static inline element enter(element a) { return mul(a, R_SQUARED); }
static inline element leave(element a) { return mul(a, (element){{1}}); }
