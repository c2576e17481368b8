"""Reads a PDF with poppler, which shares no code with the program."""

import subprocess


def poppler(tool, *arguments):
    return subprocess.run([tool, *map(str, arguments)], capture_output=True, text=True, check=False).stdout


def pages_of(path):
    """The text of each page, with single spaces."""
    return [" ".join(page.split()) for page in poppler("pdftotext", "-layout", path, "-").split("\f")[:-1]]
