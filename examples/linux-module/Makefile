# `make` builds target/module/polychain_check.ko for the running x86-64 kernel, or for that of KDIR.
# It needs the kernel's headers, and Rust's sources: `rustup component add rust-src`.
KDIR ?= /lib/modules/$(shell uname -r)/build
CARGO ?= cargo
OUT := $(CURDIR)/target/module
ENTRIES := polychain_check_portable polychain_check_vectors

# These follow arch/x86/Makefile. The module loader takes no GOT relocations, Linux mitigates indirect
# branches and returns, and with branch tracking each indirect call must land on `endbr64`. So `core`
# is built again, which stable Rust does only under RUSTC_BOOTSTRAP.
FLAGS := -Crelocation-model=static -Ccode-model=kernel -Zplt=yes -Cno-redzone=yes \
	-Zretpoline-external-thunk -Zfunction-return=thunk-extern -Zcf-protection=branch -Cjump-tables=no

-include $(KDIR)/include/config/auto.conf
ifdef CONFIG_CALL_PADDING
FLAGS += -Zpatchable-function-entry=$(CONFIG_FUNCTION_PADDING_BYTES),$(CONFIG_FUNCTION_PADDING_BYTES)
endif
ifneq ($(CONFIG_CFI)$(CONFIG_CFI_CLANG),)
FLAGS += -Zsanitizer=kcfi -Zsanitizer-cfi-normalize-integers
endif

.PHONY: module
module:
	RUSTC_BOOTSTRAP=1 RUSTFLAGS="$(FLAGS)" $(CARGO) build --locked --release -Zbuild-std=core --target x86_64-unknown-none
	mkdir -p $(OUT)
	ld -r --gc-sections $(ENTRIES:%=-u %) -T merge.ld -o $(OUT)/rust.o_shipped target/x86_64-unknown-none/release/libpolychain_module.a
	objcopy $(ENTRIES:%=-G %) $(OUT)/rust.o_shipped
	touch $(OUT)/.rust.o.cmd
	cp module.c Kbuild $(OUT)
	$(MAKE) -C $(KDIR) M=$(OUT) modules
