"""Callsigns, bands, modes, and where a callsign is."""
