"""Files and generated samples in, tables and reports out."""
