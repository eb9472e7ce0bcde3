"""Archives and workbooks, made in memory."""

import io
import zipfile


def zipped(members, compression=zipfile.ZIP_STORED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def workbook(merged="", **sheets):
    """A cell is a number, an error if it begins with #, a text, or a number with a style.

    Style 1 is a date with a time, and 2 a duration.
    """

    def cell(value):
        if isinstance(value, tuple):
            return '<c s="{1}"><v>{0}</v></c>'.format(*value)
        if isinstance(value, str) and not value.startswith("#"):
            return f'<c t="inlineStr"><is><t>{value}</t></is></c>'
        return f"""<c t="{'e' if isinstance(value, str) else 'n'}"><v>{value}</v></c>"""

    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    links = "".join(f'<Relationship Id="{name}" Type="/worksheet" Target="{name}.xml"/>' for name in sheets)
    links += '<Relationship Id="styles" Type="/styles" Target="styles.xml"/>'
    styles = '<xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="46"/>'
    members = {
        "xl/workbook.xml": f'<workbook xmlns:r="r"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
    }
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged.split())
    for name, rows in sheets.items():
        text = "".join("<row>" + "".join(map(cell, row)) + "</row>" for row in rows)
        members[f"xl/{name}.xml"] = f"<s><sheetData>{text}</sheetData><mergeCells>{merges}</mergeCells></s>"
    return zipped(members)
