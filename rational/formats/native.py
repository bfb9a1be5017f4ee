"""The workbench's own JSON, for expressions, automata and languages."""

import json
from collections.abc import Mapping
from functools import partial
from typing import Any

from rational.automata.automaton import Automaton, nfa_of, of_nfa
from rational.automata.names import State, describe, in_order
from rational.automata.nfa import NFA
from rational.containers import OrderedSet
from rational.display import abridge
from rational.errors import FormatError
from rational.expressions.expression import Expression, of_term, parse
from rational.language import Language
from rational.words import Word

Value = Expression | Automaton | Language
VERSION = 1
_DEEPEST_NAME = 100


def stamp(kind: str) -> dict[str, object]:
    return {"format": f"rational-{kind}", "version": VERSION}


def write_json(value: Value) -> str:
    if isinstance(value, Expression):
        data = stamp("expression") | {"expression": str(value)}
    elif isinstance(value, Automaton):
        data = stamp("automaton") | automaton_data(value)
    else:
        form, alphabet = value._description()
        body = (
            automaton_data(of_nfa(form))
            if isinstance(form, NFA)
            else {"expression": str(of_term(form))}
        )
        data = stamp("language") | body | {"alphabet": alphabet}
    return json.dumps(data) + "\n"


def automaton_data(automaton: Automaton) -> dict[str, object]:
    """Everywhere but in "states", a state is its place in that list."""
    nfa = nfa_of(automaton)
    return {
        "alphabet": nfa.alphabet,
        "states": list(map(_name_data, nfa.names)),
        "initial": sorted(nfa.initial),
        "final": sorted(nfa.final),
        "transitions": list(nfa.edges()),
    }


def _name_data(name: State, depth: int = 0) -> object:
    inner = partial(_name_data, depth=_deeper(depth))
    if name is None or type(name) in (bool, int, str):
        return name
    if isinstance(name, Expression):
        return {"expression": str(name)}
    if isinstance(name, Word):
        return {"word": name}
    if isinstance(name, frozenset):
        return {"set": list(map(inner, in_order(name)))}
    if type(name) is tuple:
        return list(map(inner, name))
    raise FormatError(f"the state {abridge(repr(name))} has no form in JSON; use renumber()")


def _deeper(depth: int) -> int:
    if depth > _DEEPEST_NAME:
        raise FormatError(f"the name of a state is nested more than {_DEEPEST_NAME} deep")
    return depth + 1


def _name(data: object, depth: int = 0) -> State:
    inner = partial(_name, depth=_deeper(depth))
    match data:
        case None | int() | str():
            return data
        case list():
            return tuple(map(inner, data))
        case {"expression": str(text)}:
            return parse(text)
        case {"word": list(letters)}:
            return Word(letters)
        case {"set": list(members)}:
            return OrderedSet(map(inner, members))
    raise FormatError(f"{abridge(json.dumps(data))} is not the name of a state")


def read_json(text: str) -> Value:
    try:
        data = json.loads(text)
    except ValueError as error:
        raise FormatError(f"not JSON: {error}") from None
    kind = _field(data, "format", str)
    if kind not in ("rational-expression", "rational-automaton", "rational-language"):
        raise FormatError(f"the format {abridge(kind)} holds no expression, automaton or language")
    if (version := _field(data, "version", int)) != VERSION:
        raise FormatError(f"the format has version {version}, and this release reads {VERSION}")
    alphabet = _field(data, "alphabet", list) if "alphabet" in data else None
    value: Value
    if kind == "rational-automaton" or "states" in data:
        value = _automaton(data)
    else:
        value = parse(_field(data, "expression", str), alphabet)
    return Language(value, alphabet) if kind == "rational-language" else value


def _field(data: Any, key: str, kind: type) -> Any:
    if not isinstance(data, dict) or type(data.get(key)) is not kind:
        what = {str: "a string", int: "an integer", list: "a list"}[kind]
        raise FormatError(f'"{key}" is missing, or is not {what}')
    return data[key]


def _automaton(data: Mapping[str, object]) -> Automaton:
    names: dict[State, None] = {}
    for name in map(_name, _field(data, "states", list)):
        if name in names:
            raise FormatError(f"the state {abridge(describe(name))} is listed twice")
        names[name] = None
    states = list(names)

    def state(place: object) -> State:
        if type(place) is not int or not 0 <= place < len(states):
            raise FormatError(f'{abridge(json.dumps(place))} is not a place in "states"')
        return states[place]

    def transition(row: Any) -> tuple[State, str, State]:
        if type(row) is not list or len(row) != 3:
            raise FormatError(
                f"a transition is [place, letter, place], not {abridge(json.dumps(row))}"
            )
        return state(row[0]), row[1], state(row[2])

    initial, final = (list(map(state, _field(data, key, list))) for key in ("initial", "final"))
    transitions = map(transition, _field(data, "transitions", list))
    return Automaton(transitions, initial, final, states, _field(data, "alphabet", list))
