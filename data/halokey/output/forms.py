"""The output forms by name."""

from halokey.output.model import Document

FORMS = ("text", "md", "csv", "html", "json")


def render(document: Document, form: str, *, width: int | None = None) -> str:
    """The document in one of `FORMS`, or its first chart as `svg`. `width` is the terminal's, for text."""
    # Each form is imported when it is asked for, since commands should start quickly.
    if form == "text":
        from halokey.output.text_form import as_text

        return as_text(document, width)
    if form == "md":
        from halokey.output.markdown_form import as_markdown

        return as_markdown(document)
    if form == "html":
        from halokey.output.html_form import as_html

        return as_html(document)
    if form == "svg":
        from halokey.output.svg_chart import svg_chart

        return "".join(
            [svg_chart(table.chart, document.title) for table in document.tables if table.chart][:1]
        )
    from halokey.output.data_forms import as_csv, as_json

    return {"csv": as_csv, "json": as_json}[form](document)
