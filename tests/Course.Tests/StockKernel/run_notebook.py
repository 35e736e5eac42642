"""Runs a notebook through nbclient, in its own folder, and saves it: run_notebook.py NOTEBOOK RESULT [KERNEL OPTIONS]"""
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

source, result = map(Path, sys.argv[1:3])
notebook = nbformat.read(source, as_version=4)
NotebookClient(notebook, timeout=300, startup_timeout=180, allow_errors=True, record_timing=False,
               extra_arguments=sys.argv[3:], resources={"metadata": {"path": str(source.parent)}}).execute()
nbformat.write(notebook, result)
