"""The tables, the queries and the migrations."""
