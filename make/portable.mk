# The library and the command linked against an old glibc, for the tarball and the wheel.

GLIBC := 2.17
PORTABLE := $(BUILD)/portable
PORTABLE_BUILT := $(PORTABLE)/libnetsimplex.so.$(VERSION) $(PORTABLE)/netsimplex
TOOLS ?= $(TARGET_DIR)/packaging-tools
OLD_GLIBC := TOOLS=$(TOOLS) GLIBC=$(GLIBC)

$(TOOLS)/requirements.stamp: packaging/requirements.txt
	$(call python_environment,$(TOOLS))

$(PORTABLE)/libnetsimplex.so.$(VERSION): $(BUILD)/netsimplex.o $(TOOLS)/requirements.stamp
	@mkdir -p $(@D)
	echo '{ global: nsx*; local: *; };' >$(@D)/exports
	$(OLD_GLIBC) packaging/old-glibc-cc -shared -O2 -Wl,-soname,$(SONAME) \
	    -Wl,--version-script,$(@D)/exports,-z,defs,-z,relro,-z,now $< -lunwind -o $@

# Cargo keeps the library's objects, and compiles only the command again. That takes the place of
# its own build of the command, which share.stamp has copied by then.
$(PORTABLE)/netsimplex: $(BUILD)/share.stamp $(TOOLS)/requirements.stamp
	@mkdir -p $(@D)
	$(OLD_GLIBC) $(CARGO) rustc --locked --profile $(PROFILE) --bin netsimplex -- \
	    -C linker=$(CURDIR)/packaging/old-glibc-cc
	cp $(CARGO_OUT)/netsimplex $@
