"""Draws certificates, progress cards and charts."""
