"""Road layers."""
