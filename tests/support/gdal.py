"""Running GDAL's programs, as a user would."""

import os
import re
import shlex
import shutil
import subprocess

import pytest


def gdal(line, folder):
    program, *arguments = shlex.split(line)
    found = shutil.which(program) or pytest.skip(f"needs {program} (Debian's gdal-bin)")
    system = {"PATH": os.defpath, "PYTHONPATH": ""}  # its scripts need the system's Python
    subprocess.run(
        [found, *arguments], cwd=folder, env=os.environ | system, check=True, capture_output=True
    )


def follow(message, path):
    """Run the command that a refusal prints. Gives the file to try next."""
    line = re.search(r": ((?:gdal|ogr2ogr).*)", message)[1]
    gdal(line.replace("FILE", shlex.quote(path.name)), path.parent)
    made = re.search(r"converted\.\w+", line)
    return path.parent / made[0] if made else path
