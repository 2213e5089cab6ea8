// SPDX-License-Identifier: MIT
/* Checks polychain's known answers, and refuses to load if one is wrong. */
#define pr_fmt(fmt) "polychain: " fmt

#include <asm/cpufeature.h>
#include <asm/fpu/api.h>
#include <asm/simd.h>
#include <linux/module.h>

bool polychain_check_portable(void);
bool polychain_check_vectors(void);
void polychain_report(const char *backend, int backend_len, const char *failure, int failure_len);
void polychain_bug(void);

void polychain_report(const char *backend, int backend_len, const char *failure, int failure_len)
{
	if (failure_len)
		pr_err("%.*s: wrong answer from %.*s\n", backend_len, backend, failure_len, failure);
	else
		pr_info("%.*s: ok\n", backend_len, backend);
}

void polychain_bug(void)
{
	BUG();
}

static int __init check_init(void)
{
	bool passed = polychain_check_portable();

	if (passed && boot_cpu_has(X86_FEATURE_PCLMULQDQ) && may_use_simd()) {
		kernel_fpu_begin();
		passed = polychain_check_vectors();
		kernel_fpu_end();
	}
	return passed ? 0 : -EINVAL;
}

static void __exit check_exit(void)
{
}

module_init(check_init);
module_exit(check_exit);
MODULE_DESCRIPTION("polychain's known answers");
MODULE_LICENSE("Dual MIT/GPL");
