"""A result as sentences, CSV and JSON."""
