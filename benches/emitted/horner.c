/* Horner's rule, unrolled, in the arithmetic of the emitted file. */
#include "p.c"

static const uint64_t C[16] = {COEFFICIENTS};

/* With `period`, the steps between reductions where a word has room for more than one. */
static inline __attribute__((always_inline)) uint64_t horner(uint64_t x, int period) {
#if FIELD == 0
    element v = number(C[15], 0);
    (void)period;
#pragma GCC unroll 15
    for (int i = 14; i >= 0; i--) v = add(mul(v, number(x, 0)), number(C[i], 0));
    return word(v, 0);
#else
    uint64_t v = C[15];
#pragma GCC unroll 15
    for (int i = 14; i >= 0; i--) {
        v = (FIELD == 1 ? folded(v, x) : v * x) + C[i];
        if (i % period == 0) v = reduce(v);
    }
    return sub(v, MODULUS);
#endif
}

uint64_t eager(uint64_t x) { return horner(x, 1); }
uint64_t lazy(uint64_t x) { return horner(x, FIELD == 1 ? 3 : 4); }
