"""Figures: plain data that suites and labs build, and the Plotly drawings of it.

Suites import `series`, `panels`, `results`, `comparisons` and `builders`, none of which imports Plotly.
"""
