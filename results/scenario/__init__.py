"""A run kept as one GeoPackage."""
