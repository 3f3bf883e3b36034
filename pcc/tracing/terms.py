"""The symbols and words in the player that explain themselves."""

TERMS = {
    "q̄": "The changes of bend used so far, which is the number of joins. Each round adds 2.",
    "h′": "What h would become if the piece took this candidate: the greater of h and the price "
    "of the new section.",
    "j*": "The point that lies farthest from the dearest section. The next split is made there.",
    "dearest": "Having the highest price. A section's price is half its widest gap to the data, "
    "and the highest price sets h.",
    "s⁺": "The candidate for the left end of the join: the next vertex of the hull after s.",
    "t⁻": "The candidate for the right end of the join: the next vertex of the hull before t.",
}
