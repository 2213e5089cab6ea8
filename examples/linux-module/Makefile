# `make` builds target/module/polychain_check.ko for the running x86-64 kernel, or for that of KDIR.
# It needs the kernel's headers, and Rust's sources: `rustup component add rust-src`.
KDIR ?= /lib/modules/$(shell uname -r)/build
CARGO ?= cargo
OUT := $(CURDIR)/target/module
ENTRIES := polychain_check_portable polychain_check_vectors

# These follow arch/x86/Makefile. The module loader takes no GOT relocations, and `core` needs the same
# flags as the rest, so it is built again. Stable Rust does that only under RUSTC_BOOTSTRAP.
FLAGS := -Crelocation-model=static -Ccode-model=kernel -Zplt=yes -Cno-redzone=yes -Cjump-tables=no

# The kernel's own configuration says which mitigations it has. Linux 6.9 added MITIGATION_ to their names.
-include $(KDIR)/include/config/auto.conf
SLS := $(CONFIG_SLS)$(CONFIG_MITIGATION_SLS)
ifneq ($(CONFIG_RETPOLINE)$(CONFIG_MITIGATION_RETPOLINE),)
FLAGS += -Zretpoline-external-thunk
else ifneq ($(SLS),)
FLAGS += -Ctarget-feature=+harden-sls-ijmp
endif
ifneq ($(CONFIG_RETHUNK)$(CONFIG_MITIGATION_RETHUNK),)
FLAGS += -Zfunction-return=thunk-extern
else ifneq ($(SLS),)
FLAGS += -Ctarget-feature=+harden-sls-ret
endif
ifdef CONFIG_X86_KERNEL_IBT
FLAGS += -Zcf-protection=branch
endif
ifdef CONFIG_FRAME_POINTER
FLAGS += -Cforce-frame-pointers=yes
endif
ifdef CONFIG_CALL_PADDING
FLAGS += -Zpatchable-function-entry=$(CONFIG_FUNCTION_PADDING_BYTES),$(CONFIG_FUNCTION_PADDING_BYTES)
endif
ifneq ($(CONFIG_CFI)$(CONFIG_CFI_CLANG),)
FLAGS += -Zsanitizer=kcfi -Zsanitizer-cfi-normalize-integers
endif

.PHONY: module rust
module: rust
	cp module.c Kbuild $(OUT)
	$(MAKE) -C $(KDIR) M=$(OUT) modules

rust:
	RUSTC_BOOTSTRAP=1 RUSTFLAGS="$(FLAGS)" $(CARGO) build --locked --release -Zbuild-std=core --target x86_64-unknown-none
	mkdir -p $(OUT)
	ld -r --gc-sections $(ENTRIES:%=-u %) -T merge.ld -o $(OUT)/rust.built target/x86_64-unknown-none/release/libpolychain_module.a
	objcopy --strip-debug $(ENTRIES:%=-G %) $(OUT)/rust.built
