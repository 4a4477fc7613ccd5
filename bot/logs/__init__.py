"""Turns the bytes of a log, in any format, into contacts and problems."""
