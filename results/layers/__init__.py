"""What every output layer is built from."""
