"""The `awardbot` command, on the same services as the chat."""
