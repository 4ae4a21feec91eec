"""Describes a kind's parameters, for workbooks, forms and the manual."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, cast, get_args, get_origin

from pydantic import BeforeValidator
from pydantic.fields import FieldInfo

from rcdraw.codes.registry import grade_names
from rcdraw.elements.inputs import value_words
from rcdraw.elements.parameters import About, Choice, ElementParameters, Parser, Table, parse_switch, parser_among
from rcdraw.model.text import Words
from rcdraw.model.units import Unit

GRADES = ("concrete", "steel", "link_steel")


@dataclass(frozen=True)
class Parameter:
    """With `members` it is a table. A list of tables is at most one deep."""

    key: str
    label: Words
    unit: Unit | None = None
    is_quantity: bool = False  # it takes a unit, though which one may depend on other values
    limits: tuple[str, str] | None = None
    choices: tuple[str, ...] = ()
    is_required: bool = False
    is_list: bool = False
    default: Words = ""
    members: tuple["Parameter", ...] = ()
    in_vietnamese: tuple[str, ...] = ()  # its choices
    is_optional: bool = False  # of a table: it may be absent, which is not the same as empty
    expand: Callable[[Any], Any] | None = None  # from a short way of writing it to a table or a list


def _within(annotation: Any) -> Iterator[Any]:
    yield annotation
    for own in get_args(annotation):
        yield from _within(own)


def table_in(annotation: Any) -> type[Table] | None:
    return next((own for own in _within(annotation) if isinstance(own, type) and issubclass(own, Table)), None)


def _choices(model: type[Table], key: str, parser: Parser | None) -> tuple[str, ...]:
    if issubclass(model, ElementParameters) and key == "code":
        return model.codes
    if issubclass(model, ElementParameters) and key in GRADES:
        return tuple(
            dict.fromkeys(own for code in model.codes for own in grade_names(code, is_concrete=key == "concrete"))
        )
    if parser and parser.read is parse_switch:
        return "true", "false"
    return parser.read.names if parser and isinstance(parser.read, Choice) else ()


def _parameter(model: type[Table], key: str, field: FieldInfo, about: About) -> Parameter:
    parts, table = [*field.metadata, *_within(field.annotation)], table_in(field.annotation)
    parser = parser_among(parts)
    default = (model.usual() if issubclass(model, ElementParameters) else {}).get(key, field.default)
    is_required = field.is_required() and default is field.default
    has_default = not (is_required or table or default is None or default == ())
    return Parameter(
        key,
        about.label,
        about.unit,
        is_quantity=bool(about.unit) or field.annotation is float,
        limits=parser.limits if parser else None,
        choices=_choices(model, key, parser),
        is_required=is_required,
        is_list=any(get_origin(own) is tuple for own in parts),
        default=(str(default).lower() if isinstance(default, bool) else value_words(default, about.unit))
        if has_default
        else "",
        members=describe(table) if table else (),
        in_vietnamese=parser.read.in_vietnamese if parser and isinstance(parser.read, Choice) else (),
        is_optional=table is not None and default is None,
        expand=next(
            (cast(Callable[[Any], Any], own.func) for own in field.metadata if isinstance(own, BeforeValidator)), None
        ),
    )


@cache
def describe(model: type[Table]) -> tuple[Parameter, ...]:
    return tuple(
        _parameter(model, key, field, about)
        for key, field in model.model_fields.items()
        for about in [own for own in field.metadata if isinstance(own, About)][-1:]
        if key not in getattr(model, "foreign", ())
    )
