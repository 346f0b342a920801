"""Each group of parameters, declared once and read once into frozen settings."""
