# make planner-table    measure every method on the corpus, and every route on the loops
# make planner-fit      fit src/plan/fitted.rs to those tables, and print the regret
# make planner-sweep    print the counted work with each constant of sweep.py halved and doubled
# make planner-record   record the counted work of a small copy of the corpus
# make test-work        fail if a case's counted work has grown by more than half

PLANNER ?=
PLANNER_ENV := $(TARGET_DIR)/planner-env
PLANNER_OPTIONS = --directory $(BENCH_DIR) --library $(BENCH_LIBRARY) $(PLANNER)

.PHONY: planner-table planner-fit planner-sweep planner-record test-work

$(PLANNER_ENV)/stamp: bench/planner/requirements.txt bench/requirements.txt
	$(call python_environment,$(PLANNER_ENV))

planner-table: $(BENCH_DIR)/ours $(BENCH_LIBRARY) $(BENCH_PYTHON)
	$(BENCH_PYTHON) -m bench.planner table $(PLANNER_OPTIONS)

planner-fit: $(PLANNER_ENV)/stamp
	$(PLANNER_ENV)/bin/python -m bench.planner fit $(PLANNER)

planner-sweep: $(BENCH_DIR)/ours $(BENCH_PYTHON)
	$(BENCH_PYTHON) -m bench.planner sweep $(PLANNER_OPTIONS)

planner-record: $(BENCH_DIR)/ours $(BENCH_LIBRARY) $(PLANNER_ENV)/stamp
	$(PLANNER_ENV)/bin/python -m bench.planner record $(PLANNER_OPTIONS)

test-work: $(BENCH_DIR)/ours $(BENCH_LIBRARY) $(PLANNER_ENV)/stamp
	$(PLANNER_ENV)/bin/python -m bench.planner check $(PLANNER_OPTIONS)
