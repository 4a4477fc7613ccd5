"""The real handlers in a terminal chat, on a made-up event."""
