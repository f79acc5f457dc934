"""Timing programs for the peers that come as Python packages. Each prints lines of JSON."""
