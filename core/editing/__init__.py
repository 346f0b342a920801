"""Small changes to a plan, worked out at once."""
