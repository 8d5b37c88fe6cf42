"""From claims and eligibility to quality rates, points and dollars."""
