# The Python package. `make wheel` bundles the library that `make` has built.

WHEELS := $(BUILD)/wheel
PYTHON_SITE := $(BUILD)/python-site
PIP := $(PYTHON) -m pip --quiet --disable-pip-version-check

.PHONY: wheel test-python test-python-wheel test-python-git

wheel: $(BUILD)/wheel.stamp
	@ls $(WHEELS)/*.whl

$(BUILD)/wheel.stamp: $(BUILD)/libnetsimplex.so.$(VERSION) $(VENV)/requirements.stamp \
    pyproject.toml include/netsimplex.h python/build_hook.py $(wildcard python/netsimplex/*.*)
	rm -rf $(WHEELS) $(PYTHON_SITE)
	NETSIMPLEX_LIBRARY=$< $(PIP) wheel --no-build-isolation --no-deps --wheel-dir $(WHEELS) .
	$(PYTHON) -m zipfile --extract $(WHEELS)/*.whl $(PYTHON_SITE)
	@touch $@

test: test-python test-python-wheel

test-python: $(BUILD)/wheel.stamp
	PYTHONPATH=$(PYTHON_SITE) $(PYTHON) -m pytest -q -p no:cacheprovider python/tests

test-python-wheel: $(BUILD)/wheel.stamp
	sh python/tests/install.sh $(PYTHON) $(WHEELS)/*.whl

# Here pip has cargo build the library once more, so it is left to CI, and is not optimised.
test-package: test-python-git

test-python-git: venv
	CARGO_TARGET_DIR=$(TARGET_DIR)/pip CARGO_PROFILE_RELEASE_OPT_LEVEL=0 \
	    CARGO_PROFILE_RELEASE_LTO=off sh python/tests/install.sh $(PYTHON) 'git+file://$(CURDIR)'
