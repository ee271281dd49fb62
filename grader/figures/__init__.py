"""Plotly figures from plain data. Suites import this package, so it imports nothing by itself."""
