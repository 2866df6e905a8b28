"""What the sealed code of release 1.0.0 needs of its libraries. That code cannot be changed to do without."""

import re
import zipfile

import openpyxl

from semsettle import legacy


def test_openpyxl_still_has_the_one_private_name_by_which_it_finds_merged_cells(tmp_path):
    reader = legacy.source()["semsettle/intake/workbook.py"]
    assert re.findall(r"\.(_[a-z]\w*)", reader) == ["_worksheet_path"]
    book = openpyxl.Workbook()
    book.create_sheet("Second").merge_cells("A1:A2")
    book.save(file := tmp_path / "book.xlsx")
    with file.open("rb") as stream, zipfile.ZipFile(file) as archive:
        page = openpyxl.load_workbook(stream, read_only=True)["Second"]
        assert b'<mergeCell ref="A1:A2"' in archive.read(page._worksheet_path)
