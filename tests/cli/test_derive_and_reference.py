"""`pxm derive` and `pxm reference`, run in this process but for one test."""

import json
import shlex

import pytest
import sympy as sp

from pxm.derive.quantities import quantities
from support import assert_refused, pxm, pxm_here


@pytest.fixture
def command(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda line: pxm_here(*shlex.split(line))


@pytest.mark.parametrize("name", ["derive", "reference"])
def test_listing_and_help(command, name):
    listed = [line.split()[0] for line in command(name).stdout.splitlines() if line[:1].isalpha()]
    assert listed[:2] == ["Y", "X"] and sorted(listed) == sorted(quantities())
    assert "--theta --phi" in command(f"{name} X --help").stdout
    assert "Usage" in command(f"{name} --help").stdout


def test_sympy_format_is_read_back(command):
    theta, phi = sp.symbols("theta phi")
    read = sp.sympify(command("derive --m -2 Y --format sympy --l=3").stdout)
    assert sp.simplify(read - sp.Ynm(3, -2, theta, phi).expand(func=True)) == 0
    assert sp.sympify(command("derive X --l 2 --m 1 --format sympy").stdout).shape == (3, 1)


def test_one_value(command):
    run = command("reference X --l 1 --m -1 --theta -cos(0)+1 --phi -pi --digits 4 --json")
    assert json.loads(run.stdout)["values"] == [
        {"re": "0", "im": "0"},
        {"re": "-0.2443", "im": "0"},
        {"re": "0", "im": "0.2443"},
    ]
    assert command("reference h2 --l 3 --z 20-30j --digits 4").stdout == "2.880e-15-7.592e-16j\n"
    assert (
        len({command(f"reference loop-m --l 1 --a 1 --k 2 {I_0} 3").stdout for I_0 in ("--I0", "--I_0", "--I-0")}) == 1
    )


def test_table_in_parallel(tmp_path):
    run = pxm("reference", "jn", "--l", "0..3", "--z", "1,2", "--jobs", 2, "-o", "j.json", cwd=tmp_path)
    assert (run.returncode, run.stdout, run.stderr) == (0, "", "j.json: 8 rows\n")
    assert json.loads((tmp_path / "j.json").read_text())["rows"][0]["values"][0]["re"].startswith(
        "0.8414709848078965066"
    )


def test_comparison(command, tmp_path):
    (tmp_path / "h1.csv").write_text(command("reference h1 --l 0..2 --z 1,2").stdout)
    assert command("reference h1 --compare h1.csv").returncode == 0
    run = command("reference h2 --compare h1.csv")
    assert run.returncode == 1
    assert "values are conjugated" in run.stdout
    report = json.loads(command("reference h2 --compare h1.csv --json").stdout)
    assert (report["failed"], report["unexplained"], report["worst"][0]["error"]) == (6, 0, 0)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("derive Z", "no quantity 'Z'"),
        ("derive Y --l 1", "needs a value for m"),
        ("derive Y --l 1 --m 2", "must not exceed"),
        ("derive Y --l 9999 --m 2", "limit of 200"),
        ("derive Y --l 1 --m 0 --theta 1", "use `pxm reference`"),
        ("derive jn --l 1 --format rust", "format must be one of"),
        ("derive jn --l 1 --l 2", "given twice"),
        ("derive jn --l", "no value follows"),
        ("reference jn --l 1 --z nan", "cannot be read as a number"),
        ("reference jn --l 1 --z 1 --digits 0", "at least 1"),
        ("reference h2 --l 1 --z 0 --json", "singular"),
        ("reference h2 --l 1,2 --z 0 -o h.csv", "singular"),
        ("reference green --k 1,-1 --R 1", "k must be positive"),
        ("reference jn --l 1 --z 1 -o j.txt", ".csv or .json"),
        ("reference jn --l 1 --z 1 -o none/j.csv", "does not exist"),
        ("reference jn --compare none.csv", "cannot be read"),
        ("reference jn --compare a.csv -o a.csv", "neither"),
    ],
)
def test_refusals(command, tmp_path, line, words):
    assert_refused(command(line), words)
    assert not list(tmp_path.iterdir())
