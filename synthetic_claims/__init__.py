"""Seeded synthetic claims. Shares no logic with the measures."""
