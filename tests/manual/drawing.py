"""The pictures against the DOT files that they were drawn from."""

from hashlib import sha256

from pages import ROOT

PICTURES = ROOT / "docs/tutorial"


def assert_is_drawn(dot):
    picture = (PICTURES / dot.name).with_suffix(".svg").read_text()
    assert sha256(dot.read_bytes()).hexdigest() in picture, f"{dot.name}: run `make pictures`"
