"""The durable inbox, the paced outbox, and the scheduled jobs."""
