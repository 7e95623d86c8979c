"""Runs the command line, as in ``python -m mondrian_forest serve churn.mondrian``."""

import os
import subprocess
import sys

from . import _jvm


def main() -> None:
    try:
        java = str(_jvm.find_home() / "bin" / "java")
    except RuntimeError as error:
        sys.exit(f"error: {error}")
    command = [java, *_jvm.options(), "-jar", str(_jvm.JAR), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    # Signals then go to Java itself.
    os.execv(java, command)


if __name__ == "__main__":
    main()
