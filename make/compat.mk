# The stand-ins for other solvers and the examples in other languages, against the installed prefix.

COMPAT := $(STAGE)/include/netsimplex/compat
COMPAT_BUILD := $(BUILD)/compat
COMPAT_PROGRAMS := lemon_stand_in cplex_c cplex_cpp cplex_twins relaxalg
COMPAT_NEEDS := $(wildcard tests/compat/*) $(BUILD)/stage.stamp | compat-tools
COMPAT_CC = $(CC) -std=c99 $(C_WARNINGS) -Wshadow -Wconversion
COMPAT_CXX = $(CXX) -std=c++11 $(C_WARNINGS)
JNA ?= /usr/share/java/jna.jar

.PHONY: test-compat compat-tools test-other-languages

test-parts: test-compat

# LEMON's own answers are the reference, and the count shows that each outcome occurs.
test-compat: $(addprefix $(COMPAT_BUILD)/,lemon_original lemon_relinked $(COMPAT_PROGRAMS))
	cd $(COMPAT_BUILD) && ./lemon_original >original.txt && ./lemon_relinked >relinked.txt && \
	    diff original.txt relinked.txt && \
	    test "$$(grep -o '^[GL]EQ [a-z]*' relinked.txt | sort -u | wc -l)" = 6
	nm -u $(COMPAT_BUILD)/lemon_relinked | grep -q nsx_solve
	! nm $(COMPAT_BUILD)/cplex_c | grep CPX
	cd $(COMPAT_BUILD) && for program in $(COMPAT_PROGRAMS); do $(RUNNER) ./$$program || exit; done

compat-tools:
	$(call require,$(CXX),g++)
	$(call require,$(FC),gfortran)
	$(call require,,liblemon-dev)
	@mkdir -p $(COMPAT_BUILD)

$(COMPAT_BUILD)/lemon_original: $(wildcard tests/compat/lemon_*) | compat-tools
	$(COMPAT_CXX) tests/compat/lemon_both_ways.cpp -llemon -o $@

$(COMPAT_BUILD)/lemon_relinked: $(COMPAT_NEEDS)
	$(COMPAT_CXX) -I$(COMPAT) tests/compat/lemon_both_ways.cpp -llemon $(STAGE_LINK) -o $@

$(COMPAT_BUILD)/lemon_stand_in: $(COMPAT_NEEDS)
	$(COMPAT_CXX) -Wshadow -Wconversion -I$(COMPAT) tests/compat/lemon_stand_in.cpp \
	    -Wl,--wrap=nsx_solve -llemon $(STAGE_LINK) -o $@

$(COMPAT_BUILD)/cplex_c: $(COMPAT_NEEDS)
	$(COMPAT_CC) -O2 -I$(COMPAT)/cplex tests/compat/cplex.c $(STAGE_LINK) -o $@

$(COMPAT_BUILD)/cplex_cpp: $(COMPAT_NEEDS)
	$(COMPAT_CXX) -I$(COMPAT)/cplex -x c++ tests/compat/cplex.c $(STAGE_LINK) -o $@

$(COMPAT_BUILD)/cplex_twins: $(COMPAT_NEEDS)
	$(COMPAT_CC) -I$(STAGE)/include tests/compat/cplex_twins.c $(STAGE_LINK) -o $@

$(COMPAT_BUILD)/relaxalg: $(COMPAT_NEEDS)
	$(COMPAT_CC) -DRELAXALG_WITHOUT_RC -fsyntax-only $(COMPAT)/relaxalg.c
	$(COMPAT_CC) -c $(COMPAT)/relaxalg.c -o $@.o
	$(FC) -Wall -Werror tests/compat/relaxalg.f $@.o $(STAGE_LINK) -o $@

# Few machines have both R and Java, so this is left to CI.
test-other-languages: stage
	$(call require,Rscript,r-base-core)
	$(call require,javac,default-jdk-headless)
	@test -f $(JNA) || sh make/require.sh '' libjna-java
	Rscript c_examples/five_arrays.R $(STAGE)/lib/libnetsimplex.so
	javac -Xlint:all,-path -Werror -cp $(JNA) -d $(COMPAT_BUILD) c_examples/FiveArrays.java
	java -cp $(JNA):$(COMPAT_BUILD) -Djna.library.path=$(STAGE)/lib FiveArrays
