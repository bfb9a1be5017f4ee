import ast
import subprocess
import sys
from graphlib import TopologicalSorter

from conftest import ROOT

MAY_IMPORT = {
    "rational": {"rational"},
    "monoids": {"rational", "monoids"},
    "proofs": {"rational", "proofs"},
    "workbench": {"rational", "monoids", "proofs", "workbench"},
}
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in MAY_IMPORT
    for path in (ROOT / package).rglob("*.py")
}


def imports(module):
    """The project's modules that one imports, inside functions too."""
    found = set()
    for node in ast.walk(ast.parse(PATHS[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in PATHS else node.module for name in names}
    # A module is loaded after its package, which has started already if it holds this one too.
    packages = {name.rpartition(".")[0] for name in found}
    found |= {name for name in packages if not f"{module}.".startswith(f"{name}.")}
    return found & PATHS.keys()


def test_imports_run_downward():
    for module in PATHS:
        assert {name.split(".")[0] for name in imports(module)} <= MAY_IMPORT[module.split(".")[0]]


def test_there_is_no_import_cycle():
    order = TopologicalSorter({module: imports(module) for module in PATHS}).static_order()
    assert set(order) == set(PATHS)


def test_checking_loads_the_standard_library_alone():
    script = (
        "import sys; before = set(sys.modules)\n"
        "from workbench.cli import main; main(['check', 'a = a'])\n"
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert set(output.splitlines()[-1].split()) == {"rational", "proofs", "workbench"}
