"""Measures PivotLab's speed. `make bench` runs it all, and docs/performance.md holds the figures."""
