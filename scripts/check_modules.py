"""Fails if the top-level modules of a crate import each other in a circle."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory


def code_of(file: Path) -> str:
    """Without comments, and without the tests at its end."""
    return re.sub(r"//.*", "", file.read_text().split("#[cfg(test)]\nmod tests")[0])


def imports_within(source: Path) -> dict[str, set[str]]:
    roots = [file for file in (source / "lib.rs", source / "main.rs") if file.exists()]
    modules = {path.stem for path in source.iterdir() if path not in roots}
    homes = {module: module for module in modules}
    for root in roots:
        for module, names in re.findall(r"use (?:self::|crate::)?(\w+)::([^;]*);", code_of(root)):
            if module in modules:
                homes = dict.fromkeys(re.findall(r"\w+", names), module) | homes
    imports: dict[str, set[str]] = {module: set() for module in modules}
    for file in source.rglob("*.rs"):
        own = Path(file.relative_to(source).parts[0]).stem
        if file in roots or file.stem == "tests":
            continue
        for group, single in re.findall(r"\bcrate::(?:\{([^;]*)\};|(\w+))", code_of(file)):
            names = [single] if single else re.findall(r"(?<![:\w])\w+", group)
            imports[own] |= {homes[name] for name in names if name in homes} - {own}
    return imports


def circle_in(source: Path) -> str | None:
    try:
        TopologicalSorter(imports_within(source)).prepare()
    except CycleError as error:
        return f"{source}: {' uses '.join(reversed(error.args[1]))}"
    return None


def finds_a_planted_circle() -> bool:
    """One import names its module, and the other a type that the crate's root re-exports."""
    files = {"lib": "pub use egg::Egg;", "egg": "use crate::hen::Hen;", "hen": "use crate::{Egg};"}
    with TemporaryDirectory() as folder:
        for name, code in files.items():
            Path(folder, f"{name}.rs").write_text(code)
        return circle_in(Path(folder)) is not None


def main() -> None:
    if not finds_a_planted_circle():
        sys.exit("This check misses a circle that was planted for it")
    if circles := list(filter(None, map(circle_in, sorted(Path("crates").glob("*/src"))))):
        sys.exit("\n".join(circles))


if __name__ == "__main__":
    main()
