"""JavaScript modules joined into one script.

It reads lines, not JavaScript. So it takes only the forms below, and refuses all others.
"""

import re
from pathlib import Path

IMPORT = re.compile(r'^import (\{[\w\s,]*\}) from "(\.[\w./-]+)";$', re.MULTILINE)
EXPORT = re.compile(
    r"^export (?=(?:async )?(?:function\*?|class) (\w+)[ (]|const (\w+) =\s)", re.MULTILINE
)
# A statement that starts a line or follows another, or import.meta.
KEYWORD = re.compile(r"(?:^|(?<=[;}]) *)(?:import|export)\b|\bimport\.|^ +export\b", re.MULTILINE)
# Comments, strings and templates, and a regular expression after an operator or a bracket.
NOT_CODE = re.compile(
    r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`"""
    r"|(?:(?<=[(\[])|(?<=[=,:?&|>] ))/(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\\\n])+/"
)
FORMS = (
    'Write `import { a, b as c } from "./file.js";` with nothing after it, and put `export` '
    "before a function, a class or a const of one name."
)


class JoiningError(ValueError):
    def __init__(self, path: Path, before: str, reason: str) -> None:
        """`before` is the file's text up to the fault."""
        line = before.count("\n") + 1
        super().__init__(f"{path}, line {line}: {reason}")


def joined(entry: Path) -> str:
    """One module that holds `entry`, after everything that it imports.

    Each import becomes a function that returns its exports, so that it keeps its own names.
    """
    variables: dict[Path, str] = {}
    exports: dict[Path, list[str]] = {}
    parts = []

    def linked(path: Path, importers: list[Path]) -> str:
        """The module's text, with a declaration in place of each import."""
        text = path.read_text("utf-8")
        _check_forms(path, text)
        exports[path] = [function or const for function, const in EXPORT.findall(text)]
        chain = [*importers, path]

        def declaration(found: re.Match[str]) -> str:
            names, source = found[1], (path.parent / found[2]).resolve()
            before = text[: found.start()]
            if source in chain:
                cycle = " → ".join(each.name for each in [*chain[chain.index(source) :], source])
                raise JoiningError(path, before, f"The imports form a cycle: {cycle}.")
            if not source.is_file():
                raise JoiningError(path, before, f"There is no file {found[2]}.")
            if source not in variables:
                include(source, chain)
            for name in re.findall(r"[{,]\s*(\w+)", names):
                if name not in exports[source]:
                    raise JoiningError(path, before, f"{source.name} does not export {name}.")
            pattern = re.sub(r"\s+as\s+", ": ", names)
            return f"const {pattern} = {variables[source]};"

        return IMPORT.sub(declaration, text)

    def include(path: Path, importers: list[Path]) -> None:
        body = EXPORT.sub("", linked(path, importers))
        variables[path] = f"module{len(variables)}"
        names = ", ".join(exports[path])
        parts.append(f"const {variables[path]} = (() => {{\n{body}\nreturn {{ {names} }};\n}})();")

    main = linked(entry.resolve(), [])
    return "\n".join([*parts, main])


def _check_forms(path: Path, text: str) -> None:
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)
    statements = {found.start() for found in KEYWORD.finditer(code)}
    handled = {found.start() for found in IMPORT.finditer(text)} | {
        found.start()
        for found in EXPORT.finditer(text)
        if not (found[2] and _declares_more(code, found.end()))
    }
    # A line of a template that only looks like a statement would be rewritten too.
    if faults := statements ^ handled:
        raise JoiningError(path, text[: min(faults)], f"This cannot be joined. {FORMS}")


def _declares_more(code: str, start: int) -> bool:
    """Whether the statement at `start` has a comma outside all brackets."""
    depth = 0
    for mark in re.findall(r"[()\[\]{},;]", code[start:]):
        depth += (mark in "([{") - (mark in ")]}")
        if depth == 0 and mark in ",;":
            return bool(mark == ",")
    return False
