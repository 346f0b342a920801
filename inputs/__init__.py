"""From layers and files to checked arrays."""
