"""XML with no entities: nothing in a file can make the parser open another, or swell."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from xml.parsers import expat

from django.utils.translation import gettext_lazy as _

from calculators.reading.errors import ReadingError
from calculators.reading.files import check_size, decode
from calculators.text import Text, composed, fill

_FAMILIES = rb"windows|cp|koi8|iso|ibm|mac|latin|gb|big5|shift|euc"
_CODE_PAGE = re.compile(rb"\s*<\?xml[^>]{0,60}encoding=.((?:%b)[\w-]{0,12})" % _FAMILIES, re.I)


@dataclass
class Tag:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["Tag"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(composed("".join(self.pieces)).split())

    def error(self, code: str, problem: Text, **values: object) -> ReadingError:
        message = _("Line {line}: {problem}.")
        return ReadingError(code, message, line=self.line, problem=fill(problem, **values))


def xml_text(content: bytes) -> str:
    """A declared code page counts only if the file is not UTF-8, since editors leave it stale."""
    check_size(content)
    if b"\0" not in content and (declared := _CODE_PAGE.match(content)):
        for encoding in ("utf-8", declared[1].decode()):
            with suppress(LookupError, UnicodeDecodeError):
                return content.decode(encoding)
    return decode(content)


def read_xml(text: str) -> Tag:
    """The root. The text is already decoded, so the encoding that it declares is ignored."""
    body = text.lstrip("\ufeff \t\r\n")
    skipped = text.count("\n", 0, len(text) - len(body))
    parser, open_tags = expat.ParserCreate("utf-8"), [Tag("", {}, 0)]

    def start(name: str, attributes: dict[str, str]) -> None:
        tag = Tag(name, attributes, skipped + parser.CurrentLineNumber)
        open_tags[-1].children.append(tag)
        open_tags.append(tag)

    def refuse(*_arguments: object) -> None:
        message = _("XML entities and other DOCTYPE declarations are not accepted; remove them.")
        raise ReadingError("entities", message)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _name: open_tags.pop()
    parser.CharacterDataHandler = lambda piece: open_tags[-1].pieces.append(piece)
    # An entity can be declared only in an inner subset, for an outer one is never read.
    parser.StartDoctypeDeclHandler = lambda _n, _s, _p, subset: refuse() if subset else None
    parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body.encode(errors="replace"), True)
    except expat.ExpatError as error:
        message = _("Line {line}, position {position}: this is not well-formed XML.")
        line, position = skipped + error.lineno, error.offset + 1
        raise ReadingError("not-xml", message, line=line, position=position) from None
    return open_tags[0].children[0]
