# `make bench` prints the table of docs/performance.md. For example:
#   make bench BENCH="load save --runs 9"
#   make bench BENCH=--scale
BENCH ?=

.PHONY: bench
bench:
	@$(CARGO) build --locked --release --lib --target-dir "$(CARGO_TARGET_DIR)"
	@python3 -B benches/bench.py "$(CARGO_TARGET_DIR)/release/libreadline.so" $(BENCH)
