"""The artwork: all that is on a certificate before its words."""
