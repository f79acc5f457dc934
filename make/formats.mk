# tests/peers renders a drawing.
.PHONY: graphviz
test-peers: graphviz
graphviz:
	$(call require,dot,graphviz)
