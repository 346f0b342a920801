"""Capacitated location-routing: depots and routes, chosen together."""
