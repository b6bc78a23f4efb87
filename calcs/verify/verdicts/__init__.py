"""Whether each hand value is right, rounded, carried or a slip."""
