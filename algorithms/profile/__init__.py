"""What the QGIS profile sets: the solvers, the proxy and the language."""
