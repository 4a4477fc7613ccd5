"""Installs the development tools, and runs lint, types, the import rules and the tests."""

import subprocess
import sys

from environment import ROOT, TOOLS, prepare

CHECKS = (
    ["ruff", "check", "."],
    ["ruff", "format", "--check", "."],
    ["mypy"],
    ["lint-imports"],
    ["pytest", "--quiet", "--numprocesses", "auto", "--maxprocesses", "4", *sys.argv[1:]],
)


def main() -> None:
    prepare(for_development=True)
    failed = [tool for tool, *arguments in CHECKS if subprocess.call([TOOLS / tool, *arguments], cwd=ROOT)]
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
