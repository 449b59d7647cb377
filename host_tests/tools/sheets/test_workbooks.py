"""`reduce` on .xlsx and .ods files."""

import io
import zipfile
from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter

from lunarian_tools.errors import UserError
from sheet_support import EXAMPLES, LUNAR, answer, sheet_of, without, worked
from support import CASES


def xlsx(fill):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        fill(book)
    return data.getvalue()


def add_lunar(book, row, formats=(), name=None):
    sheet = book.add_worksheet(name)
    for column, (heading, value) in enumerate(row.items()):
        shown = book.add_format({"num_format": dict(formats).get(heading, "General")})
        sheet.write(0, column, heading)
        sheet.write(1, column, value, shown)
    return sheet


def rezipped(data, name, change):
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as target:
            for each in source.namelist():
                content = source.read(each)
                target.writestr(each, change(content) if each == name else content)
    return copy.getvalue()


def ods_with(rows):
    """The passage, with more rows at its foot."""
    data, end = (CASES / "sheets/passage.ods").read_bytes(), b"</table:table>"
    return rezipped(data, "content.xml", lambda xml: xml.replace(end, rows.encode() + end))


def ods_block(rows, columns, text=""):
    value = f' office:value-type="string"><text:p>{text}</text:p' if text else "></table:table-cell"
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"{value}>'
    cell += "</table:table-cell>" if text else ""
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


def replies(content):
    results, notices = worked(content)
    assert not notices and not any(each.error for each in results)
    return [each.reply for each in results]


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_workbooks_as_libreoffice_saves_them(ending):
    saved = (CASES / f"sheets/passage.{ending}").read_bytes()
    assert replies(saved) == replies((EXAMPLES / "passage.csv").read_bytes())


def test_cells_give_their_whole_value_whatever_their_format_shows():
    text = LUNAR | {"time": "2025-08-18 11:58:40.5"}
    typed = {"dist": timedelta(hours=59, minutes=18.8), "ic": 0.8, "eye": 2.44, "lon": -76.98}
    formats = {"time": "h:mm", "date": "m/d/yy", "dist": "[h]:mm:ss", "ic": "0", "lon": "0"}
    for when in (
        {"time": datetime(2025, 8, 18, 11, 58, 40, 500_000)},
        {"date": date(2025, 8, 18), "time": time(11, 58, 40, 500_000)},
    ):
        data = xlsx(lambda book, when=when: add_lunar(book, text | typed | when, formats))
        assert answer(data) == answer(sheet_of(text))


def test_the_first_sheet_of_sights_is_read_and_the_others_are_named():
    def fill(book):
        book.add_worksheet("Notes").write(0, 0, "Lunars, August")
        add_lunar(book, LUNAR, name="Monday")
        add_lunar(book, LUNAR | {"ic": "0"}, name="Tuesday")

    (first,), notices = worked(xlsx(fill))
    assert "--sheet reads 'Tuesday'" in notices
    assert first.reply == answer(sheet_of(LUNAR)) != answer(xlsx(fill), sheet="Tuesday")
    with pytest.raises(UserError, match="expected one of Notes, Monday, Tuesday"):
        worked(xlsx(fill), sheet="Sunday")


def test_a_formula_gives_its_value_and_its_error_is_not_an_empty_cell():
    def with_formula(value):
        def fill(book):
            sheet = add_lunar(book, without(LUNAR, "ic") | {"ic": ""})
            sheet.write_formula(1, len(LUNAR) - 1, "=Z1/Z2", None, value)

        return xlsx(fill)

    assert answer(with_formula(0.8)) == answer(sheet_of(LUNAR))
    (result,), _ = worked(with_formula("#DIV/0!"))
    assert "column ic: '#DIV/0!' cannot be read" in result.error
    sheet = "xl/worksheets/sheet1.xml"
    unworked = rezipped(with_formula(0.8), sheet, lambda xml: xml.replace(b"<v>0.8</v>", b""))
    with pytest.raises(UserError, match="K2 has a formula but no value"):
        worked(unworked)


def test_an_error_in_an_ods_cell_is_not_an_empty_cell():
    """As LibreOffice writes one, here for the first height of eye."""
    three = b'office:value-type="float" office:value="3" calcext:value-type="float"><text:p>3<'
    error = b'office:value-type="string" office:string-value="" calcext:value-type="error">'
    saved = (CASES / "sheets/passage.ods").read_bytes()
    spoilt = rezipped(
        saved, "content.xml", lambda x: x.replace(three, error + b"<text:p>#REF!<", 1)
    )
    assert "(eye): '#REF!" in worked(spoilt)[0][1].error


def test_a_unit_that_only_a_format_shows_is_pointed_out():
    data = xlsx(lambda book: add_lunar(book, LUNAR | {"eye": 8}, {"eye": '0 "ft"'}))
    assert "format shows 'ft'" in worked(data)[1]


def test_the_empty_rest_of_a_formatted_sheet_is_no_matter():
    assert len(replies(ods_with(ods_block(1_048_000, 1024)))) == 13


def far_corner(book):
    add_lunar(book, LUNAR).write(1_048_575, 16_383, "x")


def one_text_everywhere(book):
    add_lunar(book, LUNAR).write_column(2, 0, ["x" * 30_000] * 2000)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: ods_with(" " * 51_000_000), "up to 50 MB unpacked"),
        (lambda: ods_with(ods_block(1_000_000, 1000, "x")), "up to 5,000,000 cells"),
        (lambda: ods_with(ods_block(5000, 900, "x" * 20_000)), "up to 50 MB unpacked"),
        (lambda: ods_with(ods_block(900_000, 1) + ods_block(1, 100, "x")), "5,000,000 cells"),
        (lambda: xlsx(far_corner), "up to 5,000,000 cells"),
        (lambda: xlsx(one_text_everywhere), "up to 50 MB unpacked"),
        (lambda: ods_with("<table:table-row>"), "cannot be read"),
        (lambda: xlsx(far_corner)[:3000], "cannot be read"),
        (lambda: xlsx(lambda book: book.add_worksheet()), "no header"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "save it as a plain .xlsx"),
    ],
    ids=range(10),
)
def test_a_workbook_that_cannot_be_used(make, message):
    with pytest.raises(UserError, match=message):
        worked(make())
