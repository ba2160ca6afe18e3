# `make bench` prints the table of docs/performance.md. For example:
#   make bench BENCH="load save --runs 9"
#   make bench BENCH=--scale
BENCH ?=

.PHONY: bench bench-wrap
bench: $(STAGED)/oxline
	@python3 -B benches/bench.py "$(STAGED)/libreadline.so.8" $(BENCH)

# `make bench-wrap` prints the table of docs/wrap.md.
bench-wrap: $(STAGED)/oxline
	@python3 -B benches/wrapping.py "$(STAGED)/oxline" $(BENCH)
