"""The joiner makes a script that works, or names the line that it cannot take."""

import pytest

from pcc.web.joining import JoiningError, joined
from tests.js.node import node


def join(folder, **modules):
    for name, text in modules.items():
        (folder / f"{name}.js").write_text(text, "utf-8")
    return joined(folder / "main.js")


@pytest.mark.parametrize(
    "statement",
    [
        "export let a = 1;",
        "export var a = 1;",
        "export { b };",
        'export { c } from "./other.js";',
        'export * from "./other.js";',
        "export default function a() {}",
        "export const a = 1, d = 2;",
        'export const a = [1, "]"],\n  d = 2;',
        "export const a = /[(]/, d = 2;",
        "export const { a } = { a: 1 };",
        "export const a$ = 1;",
        "b.toFixed(); export const a = 1;",
        "  export const a = 1;",
        'import * as other from "./other.js";',
        'import other from "./other.js";',
        'import "./other.js";',
        'import { c } from "./other.js"; // why',
        'import { c /* why */ } from "./other.js";',
        "import { c } from './other.js';",
        'import { c } from "package";',
        "const here = import.meta.url;",
    ],
)
def test_a_form_that_is_not_handled_is_refused_by_file_and_line(tmp_path, statement):
    with pytest.raises(JoiningError, match=r"part\.js, line 3: This cannot be joined"):
        join(
            tmp_path,
            main='import { b } from "./part.js";\n',
            part=f"// A part.\nexport const b = 1;\n{statement}\n",
            other="export const c = 1;\n",
        )


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ('import { a } from "./main.js";', "The imports form a cycle: main.js → part.js → main.js"),
        ('import { b } from "./part.js";', "The imports form a cycle: part.js → part.js"),
        ('import { c } from "./none.js";', "There is no file ./none.js"),
        ('import { c, d as e } from "./other.js";', "other.js does not export d"),
    ],
)
def test_an_import_that_cannot_be_met_is_refused(tmp_path, statement, reason):
    with pytest.raises(JoiningError, match=rf"part\.js, line 2: {reason}"):
        join(
            tmp_path,
            main='import { b } from "./part.js";\nexport const a = 1;\n',
            part=f"// A part.\n{statement}\nexport const b = 1;\n",
            other="export const c = 1;\n",
        )


def test_the_forms_that_are_handled_run(tmp_path):
    script = join(
        tmp_path,
        main='import {\n  sum,\n  WORDS as said,\n} from "./part.js";\n'
        'import { Box } from "./other.js";\n'
        "console.log(JSON.stringify([sum(1, 2), said, new Box().size]));\n",
        part='import { Box } from "./other.js";\n'
        'export const WORDS = "a, b; export let c";\n'
        "const python = `\nimport sys\n`;\n"
        "export function sum(a, b) {\n  return a + b + new Box().size;\n} // no line end follows",
        other="export const COMMA = /,/;\nexport class Box {\n  size = 4;\n}\n",
    )
    (tmp_path / "joined.js").write_text(script, "utf-8")
    assert '[7,"a, b; export let c",4]' in node(tmp_path / "joined.js")
