"""From people and their care to the files that a state would send."""
