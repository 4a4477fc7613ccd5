"""How much one upload may hold. The manual states these numbers."""

from datetime import timedelta

MEGABYTE = 1024 * 1024

MAX_UNPACKED_BYTES = 300 * MEGABYTE
MAX_RECORDS = 1_000_000
MAX_FILES = 1000
MAX_NESTING = 3  # archives within archives
MAX_FIELDS = 2000  # of one ADIF record; the standard defines fewer than 200
MAX_XML_DEPTH = 20
MAX_LINE_LENGTH = 10_000  # of a table, a Cabrillo log or typed lines
MAX_LINES = 2 * MAX_RECORDS
MAX_SPREADSHEET_MEMORY = 1024 * MEGABYTE
MAX_SPREADSHEET_SECONDS = 60
# A logging computer's clock may run this far ahead of ours.
CLOCK_SKEW = timedelta(minutes=10)
