"""Naming an upload's encoding."""

from tests.ui.visitor import Visitor

TABLE = "Время;Масса\n1;2,5\n2;3,5\n4;6,0\n5;6,5\n"


def test_an_encoding_mends_the_names_and_goes_into_the_code():
    visitor = Visitor("fit")
    visitor.upload("a.csv", TABLE.encode("cp1251"))
    assert "Масса" not in visitor.text
    visitor.pick("Encoding", "Unicode (UTF-8)")
    assert "not utf-8 text" in visitor.text
    visitor.pick("Encoding", "Cyrillic (cp1251)")
    assert "Масса" in visitor.text
    visitor.tab("Downloads")
    assert "encoding='cp1251'" in visitor.code


def test_a_refused_file_is_taken_once_its_encoding_is_chosen():
    visitor = Visitor("fit")
    visitor.upload("a.csv", TABLE.encode("utf-16-le"))
    assert "set its encoding" in visitor.text
    visitor.pick("Encoding", "Unicode (UTF-16 LE)")
    assert "Масса" in visitor.text
