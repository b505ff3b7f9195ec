"""Programming languages' names for numbers, such as `uint8` and `long long`."""

import math
import re

from paramdoc.catalogue.types import Type

_SIZED = re.compile(r"(u|i|s|uint|int|sint|unsigned int)(8|16|32|64|128)(_t)?")
_C_INTEGER = r"(int|integer|(short|long|long long)( int)?)"
# Their widths depend on the platform or the language, so only the least value is claimed.
_UNSIZED = (
    (rf"unsigned( {_C_INTEGER})?|u(int|long|short|size)|(std::)?size_t|non-?negative int(eger)?", "int", 0),
    (r"positive int(eger)?", "int", 1),
    (rf"(signed )?{_C_INTEGER}|isize|ssize_t|bigint|smallint", "int", -math.inf),
    (r"(f|float)(16|32|64)|long double|double precision", "double", -math.inf),
)


def number_type(name: str) -> Type | None:
    if sized := _SIZED.fullmatch(name.lower()):
        count = 2 ** int(sized[2])
        low = 0 if sized[1].startswith("u") else -count // 2
        return Type("int", name, (), low, low + count - 1)
    for pattern, kind, least in _UNSIZED:
        if re.fullmatch(pattern, name.lower()):
            return Type(kind, name, (), least)
    return None
