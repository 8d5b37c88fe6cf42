"""Each program's population, and which stories it is told in which years."""
