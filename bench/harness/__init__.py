"""Servers, timing, data and tables, for all the parts."""
