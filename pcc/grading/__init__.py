"""`pcc check`: tests a student's own version of the algorithm."""
