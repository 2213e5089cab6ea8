/* Starts QEMU's MPS2 board, a Cortex-M4, and measures the stack of each call against STACK_LIMIT, or
 * four times that for recovery. With TRAP_UNALIGNED, an unaligned access within a call is a fault. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void _start(void);
void before_call(void);
void after_call(int is_recovery);

#define CCR (*(volatile uint32_t *)0xe000ed14)
enum { WORDS = 2048, PAINT = 0x5a3ca5c3, UNALIGN_TRP = 8 };
static volatile uint32_t *top;
static int deepest[2];

/* These two are leaves that need no stack, so the stack pointer is their caller's. */
void before_call(void) {
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int i = 1; i <= WORDS; i++) top[-i] = PAINT;
#ifdef TRAP_UNALIGNED
    CCR |= UNALIGN_TRP;
#endif
}

void after_call(int is_recovery) {
    int words = WORDS;
    CCR &= ~(uint32_t)UNALIGN_TRP;
    while (words > 0 && top[-words] == PAINT) words--;
    if (4 * words > deepest[is_recovery]) deepest[is_recovery] = 4 * words;
}

#ifdef TRAP_UNALIGNED
/* Newlib's takes unaligned words, so firmware with the trap brings its own. */
void *__wrap_memcpy(void *to, const void *from, size_t len);
void *__wrap_memcpy(void *to, const void *from, size_t len) {
    for (size_t i = 0; i < len; i++) ((volatile uint8_t *)to)[i] = ((const uint8_t *)from)[i];
    return to;
}
#endif

__attribute__((destructor)) static void report(void) {
    printf("%d bytes of stack at most, and %d in recovery\n", deepest[0], deepest[1]);
    if (deepest[0] >= STACK_LIMIT || deepest[1] >= 4 * STACK_LIMIT) _Exit(1);
}

static void reset(void) {
    *(volatile uint32_t *)0xe000ed88 = 0xf << 20; /* turns the FPU on */
    _start();
}

static void fault(void) {
    CCR &= ~(uint32_t)UNALIGN_TRP;
    puts("hard fault");
    _Exit(2);
}

__attribute__((section(".vectors"))) void (*const vectors[])(void) = {
    (void (*)(void))0x20400000, reset, fault, fault};
