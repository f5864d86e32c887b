"""The directive ``references``: the works that the docstrings of a page's functions cite."""

import inspect
import re
from operator import attrgetter
from pathlib import Path

from docutils import nodes
from numpydoc.docscrape import NumpyDocString
from sphinx.util.docutils import SphinxDirective

import statsmodels_ext_urt


def works(lines):
    """Each paragraph, without its chapter, so that a thesis is listed once."""
    paragraphs = (" ".join(each.split()) for each in "\n".join(lines).split("\n\n"))
    return {re.sub(r", chapter \d+", "", each) for each in paragraphs if each}


class References(SphinxDirective):
    """Its content, a paragraph for each, adds the works that only the page cites."""

    has_content = True

    def run(self):
        page = Path(self.env.doc2path(self.env.docname)).read_text(encoding="utf-8")
        found = works(self.content)
        for name in re.search(r":nosignatures:\n\n(.*?)\n\n", page, re.DOTALL)[1].split():
            docstring = inspect.getdoc(attrgetter(name)(statsmodels_ext_urt))
            found |= works(NumpyDocString(docstring)["References"])
        items = (nodes.list_item("", nodes.paragraph(text=work)) for work in sorted(found))
        return [nodes.rubric(text="References"), nodes.bullet_list("", *items)]


def setup(app):
    app.add_directive("references", References)
    return {"parallel_read_safe": True}
