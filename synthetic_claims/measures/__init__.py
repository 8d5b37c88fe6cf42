"""The stories of each measure: ways to meet it, and near misses on both sides of its rules."""
