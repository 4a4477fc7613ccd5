"""The programme model, scoring, progress and ranking."""
