"""Measures Progeny beside the tools that its users run today. See docs/performance.md."""
