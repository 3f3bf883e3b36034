"""Arrays in, fit out. docs/method.md explains how the modules follow the paper."""
