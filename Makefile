# `make` builds what `make install` installs. docs/install.md describes the layout.

PREFIX ?= /usr/local
DESTDIR ?=
# A cargo profile: release or dev.
PROFILE ?= release
# The profile that the tests of the install routes build.
INSTALL_TEST_PROFILE ?= dev
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy
# `ARCHITECTURE=arm64` builds for aarch64 on an x86-64 machine.
ARCHITECTURE :=

BUILD_FOLDER := $(CARGO_TARGET_DIR)
PROFILES := $(BUILD_FOLDER)
include packaging/aarch64/aarch64.mk

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(PROFILES)/$(patsubst dev,debug,$(PROFILE))
STAGED := $(BUILT)/staged
DEBIAN := $(CARGO_TARGET_DIR)/debian
LINT_TOOLS := $(CARGO_TARGET_DIR)/lint-tools
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src launcher library -type f)
CARGO_FLAGS := --locked --profile $(PROFILE) --target-dir "$(BUILD_FOLDER)"

# The libraries and headers get a prefix of their own, so that they never shadow the system's.
ROOT = $(DESTDIR)$(PREFIX)
PRIVATE = $(ROOT)/lib/oxline

# Programs define these too; in the static library, theirs must win.
OVERRIDABLE := xmalloc xrealloc xfree sh_get_env_value sh_get_home_dir sh_set_lines_and_columns \
	sh_single_quote sh_unset_nodelay_mode

fill = sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(VERSION)|'

.PHONY: all install uninstall deb wheel test test-release lint headers clean
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.NOTPARALLEL:

# Real files, so that `sudo make install` after `make` needs no cargo.
all: $(STAGED)/oxline $(STAGED)/libreadline.a

$(STAGED)/oxline: $(SOURCES) $(TOOLCHAIN)
	$(WITH_TOOLCHAIN) $(CARGO) build $(CARGO_FLAGS)
	install -D -m 644 $(BUILT)/libreadline.so $(STAGED)/libreadline.so.8
	rm -rf $(STAGED)/oxline-loader
	cp -R $(BUILT)/oxline-loader $(STAGED)
	install $(BUILT)/oxline $@

$(STAGED)/libreadline.a: $(SOURCES) | $(STAGED)/oxline
	$(WITH_TOOLCHAIN) $(CARGO) rustc $(CARGO_FLAGS) --package oxline-library --crate-type staticlib
	$(OBJCOPY) --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd \
		$(OVERRIDABLE:%=--weaken-symbol=%) $(BUILT)/libreadline.a $@

install: all
	install -d "$(ROOT)/bin" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/Oxline" \
		"$(ROOT)/share/man/man1" "$(ROOT)/share/man/man3" \
		"$(PRIVATE)/lib/oxline-loader" "$(PRIVATE)/lib/pkgconfig" "$(PRIVATE)/include/readline"
	install $(STAGED)/oxline "$(ROOT)/bin"
	install -m 644 $(STAGED)/libreadline.so.8 $(STAGED)/libreadline.a "$(PRIVATE)/lib"
	install -m 644 $(STAGED)/oxline-loader/*.so "$(PRIVATE)/lib/oxline-loader"
	for name in libreadline.so libhistory.so.8 libhistory.so; do \
		ln -sf libreadline.so.8 "$(PRIVATE)/lib/$$name" || exit; done
	ln -sf libreadline.a "$(PRIVATE)/lib/libhistory.a"
	install -m 644 include/readline/*.h "$(PRIVATE)/include/readline"
	install -m 644 packaging/OxlineConfig.cmake "$(ROOT)/lib/cmake/Oxline"
	install -m 644 packaging/man/oxline.1 "$(ROOT)/share/man/man1"
	install -m 644 packaging/man/oxline.3 "$(ROOT)/share/man/man3"
	umask 022; $(fill) packaging/oxline.pc.in >"$(ROOT)/lib/pkgconfig/oxline.pc"
	umask 022; for name in readline history; do \
		$(fill) -e 's|^Version:.*|Version: 8.2|' packaging/oxline.pc.in \
		>"$(PRIVATE)/lib/pkgconfig/$$name.pc" || exit; done

uninstall:
	rm -f "$(ROOT)/bin/oxline" "$(ROOT)/lib/pkgconfig/oxline.pc" \
		"$(ROOT)/share/man/man1/oxline.1" "$(ROOT)/share/man/man3/oxline.3"
	rm -rf "$(PRIVATE)" "$(ROOT)/lib/cmake/Oxline"

deb: all
	rm -rf $(DEBIAN)
	$(MAKE) install PREFIX=/usr DESTDIR=$(DEBIAN)/root
	$(WITH_TOOLCHAIN) sh packaging/debian/build $(DEBIAN) $(VERSION)

wheel:
	OXLINE_PROFILE=$(PROFILE) python3 -m pip wheel --no-deps --wheel-dir $(CARGO_TARGET_DIR)/wheels .

test:
	@sh .ci/install-packages
	INSTALL_TEST_PROFILE=$(INSTALL_TEST_PROFILE) $(CARGO) test --locked --no-fail-fast

# The optimiser can merge functions and bypass the symbol table, so the boundary is tested again.
# The benchmark runs for its checks of the results, not for its figures.
test-release:
	$(CARGO) build --locked --release
	LIBRARY_UNDER_TEST=$(CARGO_TARGET_DIR)/release/libreadline.so \
		$(CARGO) test --locked --no-fail-fast --test c_programs --test programs --test python
	python3 -B benches/bench.py $(CARGO_TARGET_DIR)/release/libreadline.so --quick --runs 1
	python3 -B benches/wrapping.py $(CARGO_TARGET_DIR)/release/oxline --quick --runs 1

lint: $(LINT_TOOLS)/bin/ruff
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --all-targets -- --deny warnings
	$(LINT_TOOLS)/bin/ruff check
	$(LINT_TOOLS)/bin/ruff format --check
	$(LINT_TOOLS)/bin/mypy

$(LINT_TOOLS)/bin/ruff: .ci/lint-requirements.txt
	python3 -m venv --clear $(LINT_TOOLS)
	$(LINT_TOOLS)/bin/pip install --quiet --requirement $<

headers:
	REWRITE_HEADERS=1 $(CARGO) test --test headers are_current

clean:
	$(CARGO) clean

include benches/bench.mk
