"""What one run knows. `inputs` fills it and `results` reads it, so neither imports the other."""
