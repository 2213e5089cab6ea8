static inline element number(uint64_t low, uint64_t high) { return (element){low, high}; }

/* Word i of a times word j of b. No header is included for it, since those declare many names, and
   GCC 12's offers PMULL only with SHA-2. */
#ifdef __PCLMUL__
typedef long long clmul __attribute__((vector_size(16)));
#define CLMUL(a, i, b, j) ((element)__builtin_ia32_pclmulqdq128((clmul)(a), (clmul)(b), (i) | (j) << 4))
#else
static inline element clmul(element a, element b) {
    __asm__("pmull %0.1q, %1.1d, %2.1d" : "=w"(a) : "w"(a), "w"(b));
    return a;
}
#define CLMUL(a, i, b, j) clmul((i) ? number((a)[1], (a)[1]) : (a), (j) ? number((b)[1], (b)[1]) : (b))
#endif

static inline element add(element a, element b) { return a ^ b; }
static inline element sub(element a, element b) { return a ^ b; }

/* The low half of a product of two words by two, and its high half. */
static inline element product(element a, element b, element *high) {
    const element middle = CLMUL(a, 0, b, 1) ^ CLMUL(a, 1, b, 0);
    *high = CLMUL(a, 1, b, 1) ^ number(middle[1], 0);
    return CLMUL(a, 0, b, 0) ^ number(0, middle[0]);
}

/* a b modulo SHIFTED, by Barrett's method. */
static inline element mul(element a, element b) {
    if (WORDS == 1) {
        const element whole = CLMUL(a, 0, b, 0), quotient = whole ^ CLMUL(whole, 1, RECIPROCAL, 0);
        return whole ^ CLMUL(quotient, 1, SHIFTED, 0);
    }
    element high, estimate;
    const element low = product(a, b, &high);
    product(high, RECIPROCAL, &estimate);
    return low ^ product(high ^ estimate, SHIFTED, &high);
}

/* A word of the canonical value. Modulo SHIFTED, a X^SHIFT is that value times X^SHIFT. */
static inline uint64_t word(element a, int i) {
    if (SHIFT == 0) return a[i];
    a = mul(a, number((uint64_t)1 << SHIFT, 0));
    return a[i] >> SHIFT | (i + 1 < WORDS ? a[1] << 1 << (63 - SHIFT) : 0);
}

#undef CLMUL
