"""The calculation report, as one HTML file that needs no network."""

from collections import Counter
from functools import partial

import jinja2

from pier_ifc.report.units import format_value
from pier_ifc.results import Results


def report_page(results: Results, title: str, units: str) -> str:
    pages = jinja2.Environment(
        loader=jinja2.PackageLoader("pier_ifc.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["shown"] = partial(format_value, units=units)
    elements = results.worst_first()
    counts = Counter(element.status.value for _, element in elements)
    return pages.get_template("report.html").render(
        results=results, title=title, elements=elements, counts=counts
    )
