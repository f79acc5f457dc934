# make stress     random edits and solves at size; see CONTRIBUTING.md.
#                 STRESS='seed=2 solves=1000000 seen=1' changes the run.

STRESS ?=
STRESS_DEFAULTS := seed=1 solves=30000
STRESS_OBJECTS := $(patsubst tests/stress/%.cpp,$(BUILD)/stress/%.o,$(wildcard tests/stress/*.cpp))

.PHONY: stress

stress: $(BUILD)/stress/stress
	$< tests/stress/required.txt $(STRESS_DEFAULTS) $(STRESS)

$(BUILD)/stress/stress: $(STRESS_OBJECTS) $(BUILD)/stage.stamp
	$(CXX) $(STRESS_OBJECTS) $(STAGE_LINK) -o $@

$(BUILD)/stress/%.o: tests/stress/%.cpp $(wildcard tests/stress/*.hpp) include/netsimplex.h
	$(call require,$(CXX),g++)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -O2 $(C_WARNINGS) -Iinclude -c $< -o $@
