import json

import pytest
from conftest import ROOT
from strategies import P1

from rational import (
    Automaton,
    FormatError,
    Language,
    Word,
    brzozowski,
    equivalent,
    load,
    parse,
    save,
    thompson,
)

EXAMPLE = json.loads((ROOT / "examples" / "by-three.json").read_text())


@pytest.mark.parametrize(
    "value",
    [
        parse('~("é "+"1")*'),
        thompson("a*b").determinize().product(brzozowski("(a+b)*b")),
        Automaton(
            [(1, "ε", "1"), (None, "", Word("ab"))], [None], [("a", "b", 1)], alphabet=["z", "ε"]
        ),
        Automaton([], [], []),
        Language("a*", "ab"),
        Language(P1, "abc"),
    ],
)
def test_what_is_saved_loads_back(value, tmp_path):
    save(value, tmp_path / "value.JSON")
    loaded = load(tmp_path / "value.JSON")
    assert (type(loaded), loaded) == (type(value), value)
    assert getattr(loaded, "alphabet", None) == getattr(value, "alphabet", None)


def test_a_failed_save_leaves_the_old_file(tmp_path):
    save(parse("ε+a"), text := tmp_path / "e.txt")
    save(P1, data := tmp_path / "a.json")
    for value, path in ((P1, text), (Automaton([], [1.5], []), data), (P1, tmp_path / "a.xyz")):
        with pytest.raises(FormatError):
            save(value, path)
    assert (load(text), load(data)) == (parse("a?"), P1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{\n,", "line 2"),
        ("[]", '"format" is missing'),
        ("[" * 100_000, "nested too deeply"),
        ({"format": "rational-check"}, "holds no expression"),
        ({"version": 2}, "version 2"),
        ({"final": [3]}, "3 is not a place"),
        ({"initial": [-1]}, "-1 is not a place"),
        ({"states": ["p", "p", "q"]}, "p is listed twice"),
        ({"states": [{}, 1, 2]}, "not the name of a state"),
        ({"transitions": [[0, "2", 0]]}, "2 is not in the alphabet"),
        ({"states": json.loads("[" * 200 + "]" * 200)}, "more than 100 deep"),
        ({"transitions": [[0, 0]]}, "a transition is"),
    ],
    ids=range(12),
)
def test_a_broken_file_gets_its_cause(content, message, tmp_path):
    path = tmp_path / "broken.json"
    path.write_text(content if isinstance(content, str) else json.dumps(EXAMPLE | content))
    with pytest.raises(FormatError, match=f"broken.json: .*{message}"):
        load(path)


def test_commands_write_and_read_files(rational, tmp_path):
    path = tmp_path / "a.json"
    assert rational("automaton", "(ab)*", "--method", "antimirov", "--json", "-o", path).status == 0
    assert equivalent(load(path), "(ab)*")
    for command in ("show", "words", "derive", "automaton", "expression", "simplify"):
        assert rational(command, path) == rational(command, "(ab)*")
    assert rational("automaton", path, "-o", path).status == 2
