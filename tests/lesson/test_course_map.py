"""The map follows the chapters, whichever a teacher adds or removes."""

import re
import shutil

from pcc.lesson import chapters as lesson
from pcc.lesson.course_map import course_map


def test_a_new_chapter_joins_the_stretch_in_which_it_stands(tmp_path, monkeypatch):
    for name in ("02-band.md", "08-proof.md"):
        shutil.copy(lesson.TEXT / name, tmp_path)
    (tmp_path / "09-new.md").write_text("+++\nnumber = 17\ntitle = 'a < b'\n+++\n" + "word " * 390)
    monkeypatch.setattr(lesson, "TEXT", tmp_path)
    core, proofs = course_map()["route"].split("</section><section>")
    assert "The core path" in core
    assert re.findall(r"learn\?chapter=(\d+)", core) == ["2"]
    assert re.findall(r"learn\?chapter=(\d+)", proofs) == ["12", "17"]
    assert 'a &lt; b</a> <span class="pcc-time">3 min' in proofs
