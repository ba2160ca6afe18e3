# Builds and tests for aarch64 on an x86-64 machine, with a toolchain in a folder of its own.

AARCH64 := $(abspath $(CARGO_TARGET_DIR))/aarch64
WITH_AARCH64 := sh packaging/aarch64/with "$(AARCH64)"

$(CARGO_TARGET_DIR)/aarch64/tool: packaging/aarch64/fetch packaging/aarch64/tool
	sh packaging/aarch64/fetch "$(AARCH64)"

.PHONY: test-aarch64
test-aarch64: $(CARGO_TARGET_DIR)/aarch64/tool
	@sh .ci/install-packages
	CARGO="$(CARGO)" $(WITH_AARCH64) sh tests/aarch64/run
	DPKG_DEB_COMPRESSOR_TYPE=none $(MAKE) --silent deb ARCHITECTURE=arm64 PROFILE=dev \
		DEBIAN=$(CARGO_TARGET_DIR)/aarch64/debian
	$(WITH_AARCH64) sh tests/aarch64/package "$(AARCH64)"/debian/*.deb

TOOLCHAIN :=
WITH_TOOLCHAIN :=
ifeq ($(ARCHITECTURE) on $(shell uname -m),arm64 on x86_64)
TOOLCHAIN := $(CARGO_TARGET_DIR)/aarch64/tool
WITH_TOOLCHAIN := $(WITH_AARCH64)
OBJCOPY := "$(AARCH64)/bin/aarch64-linux-gnu-objcopy"
BUILD_FOLDER := $(CARGO_TARGET_DIR)/aarch64/build
PROFILES := $(BUILD_FOLDER)/aarch64-unknown-linux-gnu
else ifneq ($(ARCHITECTURE),)
ifneq ($(ARCHITECTURE),$(shell dpkg --print-architecture))
$(error ARCHITECTURE can be this machine's own or, on x86-64, arm64)
endif
endif
