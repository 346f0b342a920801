"""The layers, words and numbers of each siting model."""
