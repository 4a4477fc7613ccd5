"""The conversations, a file for each topic: parse, call a service, reply."""
