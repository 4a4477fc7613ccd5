"""One function for each use case: one transaction, and the permission check."""
