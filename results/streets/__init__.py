"""Routes along streets, as layers and in words."""
