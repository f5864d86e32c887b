"""Any text, written so that pdflatex sets it without further packages."""

import re
import unicodedata

_SIGNS = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}",
    '"': "''",
    # Bare, these would be read as part of the line break before them.
    "[": "{[}", "*": "{*}",
    "−": "$-$", "≤": r"$\le$", "≥": r"$\ge$", "≠": r"$\ne$", "≈": r"$\approx$", "∞": r"$\infty$",
    "∆": r"$\Delta$", "∇": r"$\nabla$", "√": r"$\surd$", "ς": r"$\varsigma$", "ε": r"$\varepsilon$",
    "ϵ": r"$\epsilon$", "ο": "$o$",
}  # fmt: skip
#: The Greek capitals that TeX leaves to their Latin twins.
_SIGNS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
#: What LaTeX's own UTF-8 support sets in any font encoding, and in T1 alone.
_KNOWN, _T1_ONLY = "ßæÆœŒøØłŁıȷ€£¥¢°±×÷²³¹½¼¾µ§†‡¶©®™·‰–—‘’“”…¿¡ªº→←", "ðÐþÞđĐŋŊ«»„‚"
_ACCENTS = dict(zip(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328\u0331",
    [*"`'^~=u.\"rHvd", "textcommabelow", *"ckb"],
    strict=True,
))  # fmt: skip


def _in_t1(text: str) -> str:
    return rf"{{\fontencoding{{T1}}\selectfont {text}}}"


def _character(character: str) -> str:
    if character in _SIGNS or character.isascii() or character in _KNOWN:
        return _SIGNS.get(character, character)
    if character in _T1_ONLY:
        return _in_t1(character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if marks and base.isalpha():
        text = r"\i" if base == "i" and marks[0] < "\u0323" else _character(base)
        for mark in filter(_ACCENTS.__contains__, marks):
            text = rf"\{_ACCENTS[mark]}{{{text}}}"
        return _in_t1(text) if "\u0328" in marks else text
    if "Α" <= character <= "Ω" or "α" <= character <= "ω":
        name = unicodedata.name(character, "SIGMA").split()[-1].replace("LAMDA", "LAMBDA")
        return rf"$\{name.title() if character.isupper() else name.lower()}$"
    if (simpler := unicodedata.normalize("NFKC", character)) != character:
        if unicodedata.decomposition(character).startswith("<sub>"):
            return rf"\textsubscript{{{escape(simpler)}}}"
        return escape(simpler)
    # XeLaTeX and LuaLaTeX can set it; pdflatex would stop, so it gets the code point.
    return rf"\ifdefined\Umathchar {character}\else{{[U+{ord(character):04X}]}}\fi{{}}"


def escape(text: str) -> str:
    """The text on one line, with true minus signs."""
    text = "".join(map(_character, unicodedata.normalize("NFC", " ".join(text.split()))))
    return re.sub(r"-(?=-)", "-{}", re.sub(r"(?<![\w.}-])-(?=\d|inf\b)", "$-$", text))
