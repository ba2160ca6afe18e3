# `make bench` prints the table of docs/performance.md. For example:
#   make bench BENCH="load save --runs 9"
#   make bench BENCH=--scale
BENCH ?=

.PHONY: bench
bench: $(STAGED)/oxline
	@python3 -B benches/bench.py "$(STAGED)/libreadline.so.8" $(BENCH)
