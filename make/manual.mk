# make test-manual   follows the README and the tutorial, and checks links and reference pages
# make pictures      redraws their pictures

PICTURES := $(BUILD)/pictures

.PHONY: test-manual pictures

test-parts: test-manual

test-manual: stage venv
	$(call require,pkg-config,pkg-config)
	$(call require,$(CXX),g++)
	$(call require,gfortran,gfortran)
	$(call require,dot,graphviz)
	$(call require,,liblemon-dev)
	CARGO_TARGET_DIR=$(TARGET_DIR) NETSIMPLEX_LIBRARY=$(STAGE)/lib/libnetsimplex.so \
	    $(PYTHON) -m pytest -q -p no:cacheprovider tests/manual

# Each picture ends with the hash of its DOT file, by which the tests tell that it is current.
pictures: stage
	$(call require,dot,graphviz)
	rm -rf $(PICTURES) && mkdir -p $(PICTURES)
	$(CC) -I$(STAGE)/include docs/tutorial/flour.c $(STAGE_LINK) -o $(PICTURES)/flour
	cd $(PICTURES) && ./flour >/dev/null
	$(COMMAND) solve docs/tutorial/shop.net -o $(PICTURES)/shop.dot
	for file in $(PICTURES)/*.dot; do \
	    { dot -Tsvg $$file && echo "<!-- $$(sha256sum <$$file | cut -c-64) -->"; } \
	        >docs/tutorial/$$(basename $$file .dot).svg || exit; done
