"""What the algorithms share: their parameters, and the reading and writing of layers."""
