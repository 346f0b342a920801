"""A whole plan: sites within a shift, the routes from them, and the trailers."""
