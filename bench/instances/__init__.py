"""The benchmark's networks: their generators, and a cache that loads at once."""
