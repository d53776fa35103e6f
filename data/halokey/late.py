"""Names that a package offers without importing their modules first, so that commands start quickly."""

from collections.abc import Callable, Mapping
from importlib import import_module


def found_late(package: str, modules: Mapping[str, str]) -> Callable[[str], object]:
    """A module's `__getattr__`. `modules` gives each name's module within the package."""

    def find(name: str) -> object:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{modules[name]}"), name)

    return find
