# Other platforms; see docs/install.md and CONTRIBUTING.md. Each target builds under
# target/platforms, unoptimised unless PLATFORM_PROFILE=release.

PLATFORM_PROFILE ?= dev
PLATFORMS := $(TARGET_DIR)/platforms
ARM := aarch64-unknown-linux-gnu
WINDOWS := x86_64-pc-windows-gnu
# A folder of problems to solve on both sides, beyond those that the test generates.
CORPUS ?= $(wildcard ../shared/corpus)

cargo_for = CARGO='$(CARGO)' CARGO_TARGET_DIR=$(PLATFORMS) CARGO_PROFILE_DEV_OPT_LEVEL=0 \
    CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0 sh make/cargo-for.sh $(1)
compare_with = CC='$(CC)' FC='$(FC)' python3 tests/platforms/compare.py $(1) $(STAGE) \
    $(PLATFORMS)/$(1)/$(PLATFORM_PROFILE:dev=debug) $(CORPUS)

.PHONY: test-platforms arm test-arm windows test-windows check-msvc-and-macos

test-platforms: test-arm test-windows check-msvc-and-macos

arm test-arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER = aarch64-linux-gnu-gcc
test-arm: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER = qemu-aarch64 -L /usr/aarch64-linux-gnu

arm:
	$(call require,aarch64-linux-gnu-gcc,gcc-aarch64-linux-gnu)
	$(call require,,libc6-dev-arm64-cross)
	$(call cargo_for,$(ARM)) build --profile $(PLATFORM_PROFILE)

# The tests of each instruction set hold the NEON kernels against their scalar twins.
test-arm: arm stage
	$(call require,$(FC),gfortran)
	$(call require,aarch64-linux-gnu-gfortran,gfortran-aarch64-linux-gnu)
	$(call require,qemu-aarch64,qemu-user)
	$(call cargo_for,$(ARM)) test --profile $(PLATFORM_PROFILE) --lib every_instruction_set
	$(call compare_with,$(ARM))

windows:
	$(call require,x86_64-w64-mingw32-gcc,gcc-mingw-w64-x86-64-win32)
	$(call cargo_for,$(WINDOWS)) build --profile $(PLATFORM_PROFILE)

test-windows: windows stage
	$(call require,$(FC),gfortran)
	$(call require,x86_64-w64-mingw32-gfortran,gfortran-mingw-w64-x86-64-win32)
	$(call require,,wine64)
	$(call require,wine,wine)
	$(call compare_with,$(WINDOWS))

check-msvc-and-macos:
	RUSTFLAGS=-Dwarnings $(call cargo_for,x86_64-pc-windows-msvc) check
	RUSTFLAGS=-Dwarnings $(call cargo_for,aarch64-apple-darwin) check
