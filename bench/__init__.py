"""The benchmark of netsimplex against its peers; see README.md."""
