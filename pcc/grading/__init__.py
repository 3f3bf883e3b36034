"""Tests a student's own version of the algorithm: in the page, by `pcc check` and as check.pyz.

It also runs as the package `pcc_check`, so it uses only the standard library and relative imports.
"""
