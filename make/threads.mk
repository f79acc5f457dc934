# make test-threads   what a solve on several threads promises
# make test-races     the same solves under Helgrind; see CONTRIBUTING.md

.PHONY: test-threads test-races

test-parts: test-threads

test-threads: $(BUILD)/cores
	$<

test-races: $(BUILD)/cores
	$(call require,valgrind,valgrind)
	valgrind --tool=helgrind --fair-sched=yes --error-exitcode=99 --history-level=approx \
	    --suppressions=tests/c_api/helgrind.supp $< brief

$(BUILD)/cores: tests/c_api/cores.c c_examples/check.h $(BUILD)/stage.stamp
	$(CC) -std=c99 -O2 $(C_WARNINGS) -Iinclude $< $(STAGE_LINK) $(SYSTEM_LIBS) -o $@
