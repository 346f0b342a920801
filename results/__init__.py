"""From a checked plan to words, layers, a report and files."""
