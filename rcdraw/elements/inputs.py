"""Lists an element's parameters for its report, with where each value came from."""

from collections.abc import Iterator, Mapping

from rcdraw.codes.interface import Material
from rcdraw.elements.parameters import About, Choice, Parser, Table, parser_among
from rcdraw.model.calculation import Calculation, Quantity
from rcdraw.model.element import Input
from rcdraw.model.text import Text, Words, joined, verbatim
from rcdraw.model.units import Unit, shown


def value_words(value: object, unit: Unit | None) -> Words:
    if isinstance(value, bool):
        return Text("yes", "có") if value else Text("no", "không")
    if isinstance(value, tuple):
        return joined((value_words(own, unit) for own in value), "; ")
    if isinstance(value, Material):
        return value.name
    return shown(value, unit, 6) if unit and isinstance(value, float | int) else str(value)


def _spelt(value: Words, parser: Parser | None) -> Words:
    """A choice, as each language would write it in the file."""
    if not (parser and isinstance(parser.read, Choice) and isinstance(value, str) and value in parser.read.names):
        return value
    return verbatim(value, parser.read.in_vietnamese[parser.read.names.index(value)])


def inputs(table: Table, sized: Mapping[str, Words], owner: Words = "", path: str = "") -> Iterator[Input]:
    """`sized` has, by key, what was chosen for the parameters that were left out."""
    for name, field in type(table).model_fields.items():
        about, value = next((own for own in field.metadata if isinstance(own, About)), None), getattr(table, name)
        if about is None or not about.is_listed or name in getattr(table, "foreign", ()):
            continue
        label, key = joined([owner, about.label], ": ") if owner else about.label, path + name
        parser = parser_among(field.metadata)
        if isinstance(value, tuple) and value and isinstance(value[0], Table):
            for number, own in enumerate(value, 1):
                yield from inputs(own, sized, joined([label, str(number)], " ") if len(value) > 1 else label, f"{key}.")
        elif isinstance(value, Table):
            yield from inputs(value, sized, label, f"{key}.")
        elif value is None or value == ():
            if key in sized:
                yield Input(key, label, _spelt(sized[key], parser), "default" if about.is_assumed else "sized")
        else:
            yield Input(
                key,
                label,
                _spelt(value_words(value, about.unit or getattr(table, "load_unit", None)), parser),
                "given" if name in table.model_fields_set else "default",
            )


def record_sizes(record: Calculation, table: Table, lengths: Mapping[str, float]) -> None:
    """Given or sized, under the keys of their parameters, unless the results have them already."""
    known = {own.key for own in record.entries if isinstance(own, Quantity)}
    fresh = {key: own for key, own in lengths.items() if own and key not in known}
    rows = [own for own in inputs(table, dict.fromkeys(fresh, "")) if own.key in fresh]
    if rows:
        record.heading(Text("Sizes of the members", "Kích thước các cấu kiện"), minor=True)
    for own in rows:
        record.value(own.label, "", fresh[own.key], "mm", own.key)
