"""Write a page to a file, in the format that its suffix names."""

import os
import shutil
import uuid
from collections.abc import Callable
from pathlib import Path

from .grid import Page
from .html import as_document
from .latex import as_latex
from .spreadsheets import as_csv, as_xlsx
from .text import as_markdown, as_text
from .word import as_docx

_FORMATS: dict[str, Callable[[Page], str | bytes]] = {
    ".txt": as_text,
    ".md": as_markdown,
    ".html": as_document,
    ".tex": as_latex,
    # Without this mark Excel takes UTF-8 for the local code page.
    ".csv": lambda page: "\ufeff" + as_csv(page),
    ".docx": as_docx,
    ".xlsx": as_xlsx,
}


def save(page: Page, path: str | os.PathLike[str]) -> None:
    """Replace the file in one step, so that a failure leaves it as it was."""
    given = Path(path).expanduser()
    if (render := _FORMATS.get(given.suffix.lower())) is None:
        raise ValueError(f"path must end in one of {', '.join(_FORMATS)}; got {str(path)!r}")
    content, target = render(page), given.resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {str(given.parent)!r} to save the table in")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"{str(path)!r} is read-only")
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(f"{content}\n".encode() if isinstance(content, str) else content)
        if target.is_file():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
