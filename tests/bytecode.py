"""Bytecode for the programs that tests and benchmarks start."""

import compileall

import halokey
import halokey_tui


def compile_packages():
    """As pip does. Where Python may write no bytecode, each start would compile anew."""
    for package in (halokey, halokey_tui):
        compileall.compile_dir(package.__path__[0], quiet=2)
