"""assemble.py CONDA LIBRARIES APP: lays out the program's folder from a Python for Windows and the wheels."""

import io
import json
import shutil
import sys
import zipfile
from collections.abc import Iterator
from importlib.metadata import Distribution, distribution, distributions
from importlib.resources import files
from pathlib import Path

import pefile

UNUSED = shutil.ignore_patterns(
    *("__pycache__", "*.pdb", "*.ico", "site-packages", "test", "_test*", "_ctypes_test*"),
    *("ensurepip", "idlelib", "pydoc_data", "venv", "sqlite3", "_sqlite3*"),
    *("tkinter", "_tkinter*", "turtle.py", "turtledemo"),
    "_wmi*",  # Optional, and it crashes Wine 8.
)
# Wine brings more DLLs than Windows does, so only this list keeps a missing one from passing the tests.
PART_OF_WINDOWS = (
    *("api-ms-win-", "advapi32", "bcrypt", "crypt32", "iphlpapi", "kernel32", "ntdll", "ole32"),
    *("oleaut32", "rpcrt4", "shell32", "user32", "userenv", "version", "winmm", "ws2_32"),
)
NSIS_LICENCE = Path("/usr/share/doc/nsis-common/copyright")


def copy_python(conda: Path, libraries: Path, python: Path) -> None:
    for folder in ("Lib", "DLLs"):
        shutil.copytree(conda / folder, python / folder, ignore=UNUSED)
    shutil.copy(conda / "python.exe", python)
    packages = python / "Lib" / "site-packages"
    shutil.copytree(libraries, packages, ignore=shutil.ignore_patterns("direct_url.json", "uv_cache.json"))
    shutil.rmtree(packages / "bin")
    # With this file, Python ignores any other Python on the PC, and its variables.
    (python / "python._pth").write_text("Lib\nDLLs\nLib\\site-packages\n")


def imported_dlls(binary: Path) -> list[str]:
    with pefile.PE(binary, fast_load=True) as image:
        image.parse_data_directories([pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]])
        return [entry.dll.decode().lower() for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", [])]


def copy_dlls(conda: Path, python: Path) -> set[Path]:
    """Put every DLL that is needed beside python.exe. Returns where they came from."""
    offered = {dll.name.lower(): dll for dll in [*conda.glob("Library/bin/*.dll"), *conda.glob("*.dll")]}
    copied: set[Path] = set()
    waiting = [python / "python.exe", *python.rglob("*.pyd")]
    while waiting:
        binary = waiting.pop()
        for name in imported_dlls(binary):
            if name.startswith(PART_OF_WINDOWS) or offered.get(name) in copied:
                continue
            if name not in offered:
                sys.exit(f"{binary.name} needs {name}, which is neither bundled nor known as Windows' own.")
            shutil.copy(offered[name], python)
            copied.add(offered[name])
            waiting.append(offered[name])
    return copied


def write_launcher(path: Path) -> None:
    """As pip makes its commands: a stub, the line that names Python, and a zip with the script."""
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.write(Path(__file__).with_name("start.py"), "__main__.py")
    stub = files("distlib").joinpath("t64.exe").read_bytes()
    path.write_bytes(stub + b"#!<launcher_dir>\\python\\python.exe\n" + script.getvalue())


def conda_licences(conda: Path, dlls: set[Path]) -> Iterator[tuple[str, list[Path]]]:
    for record in conda.glob("conda-meta/*.json"):
        package = json.loads(record.read_text())
        if any(conda / name in dlls for name in package["files"]):
            folder = Path(package["extracted_package_dir"], "info", "licenses")
            yield f"{package['name']}-{package['version']}", [p for p in folder.rglob("*") if p.is_file()]


def wheel_licences(wheel: Distribution) -> tuple[str, list[Path]]:
    texts = [
        Path(file.locate())
        for file in wheel.files
        if file.parts[0].endswith(".dist-info")
        and any(word in str(file).lower() for word in ("licen", "copying"))
    ]
    return f"{wheel.name}-{wheel.version}", texts


def copy_licences(conda: Path, dlls: set[Path], libraries: Path, folder: Path) -> None:
    wheels = [wheel for wheel in distributions(path=[str(libraries)]) if wheel.name != "halokey"]
    bundled = [
        *conda_licences(conda, dlls),
        *map(wheel_licences, [*wheels, distribution("distlib")]),
        ("nsis", [NSIS_LICENCE]),
    ]
    for name, texts in bundled:
        if not texts:
            sys.exit(f"{name} comes without a licence text, so it cannot be bundled.")
        folder.mkdir(exist_ok=True)
        (folder / f"{name}.txt").write_bytes(b"\n\n".join(text.read_bytes() for text in sorted(texts)))


def assemble(conda: Path, libraries: Path, app: Path) -> None:
    copy_python(conda, libraries, app / "python")
    dlls = copy_dlls(conda, app / "python")
    copy_licences(conda, dlls, libraries, app / "licences")
    write_launcher(app / "halokey.exe")


if __name__ == "__main__":
    assemble(*map(Path, sys.argv[1:]))
