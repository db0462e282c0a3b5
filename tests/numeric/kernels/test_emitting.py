"""Emitted code is run, in each language that has a compiler here, against reference values."""

import shutil
import subprocess
from functools import cache, partial

import numpy as np
import pytest
import sympy as sp

from pxm.derive import Unavailable
from pxm.derive.quantities import Quantity, quantities
from pxm.derive.quantities.lookup import Instance, instance
from pxm.numeric import reference
from pxm.numeric.kernels.emitting import emit

x, r, R = sp.symbols("x r R", positive=True)
z, n, gamma, unit = sp.symbols("z n gamma I")
t = sp.Symbol("lambda", real=True)
AWKWARD = {
    "signs": -((x - r) ** 2) / (-R - x) ** 3 - 1 / (x * r) + (-x) ** sp.Rational(1, 3) - (2 - x) * (R - r) / 7 + 2**-x,
    "names": gamma * unit / t + sp.conjugate(gamma) * sp.Abs(unit) ** 3 + sp.re(unit) - sp.im(gamma) + sp.E,
    "cases": sp.Piecewise((sp.log(t), (t < 0) & (x > 1)), (sp.atan2(t, x), sp.Ne(t, 2)), (sp.I, True)) * sp.sqrt(t),
    "loop": sp.Sum(sp.besselj(n, x) * sp.cos(n * t) / (1 + n**2), (n, 0, 20)) + sp.hankel2(1, x),
    "large": sp.sqrt(sp.factorial(200) + 1) / 10**180 * x - sp.Rational(10**20 + 1, 3) * sp.I / 10**20,
}

# name, parameters, and points with the arguments in the order of the emitted function
CASES = [
    ("Y", {"l": 3, "m": -2}, [{"theta": 0.7, "phi": -2.0}]),
    ("X", {"l": 2, "m": 1}, [{"theta": 0.0, "phi": 1.0}, {"theta": 2.5, "phi": 0.3}]),
    ("P", {"l": 5}, [{"x": 0.3}]),
    ("jn", {"l": 5}, [{"z": 0.01 + 0j}, {"z": -2 + 0j}, {"z": 20 - 3j}]),
    ("h2", {"l": 3}, [{"z": 20 - 30j}]),
    (
        "curl-wave",
        {"l": 2, "m": 1, "kind": "regular"},
        [{"k": 2.0, "r": s, "theta": 1.0, "phi": 2.0} for s in (1e-5, 3.0)],
    ),
    ("test-signs", {}, [{"R": 2.2, "r": 0.4, "x": 1.3}]),
    ("test-names", {}, [{"gamma": 1 + 2j, "I": -3 + 1j, "lambda": 0.5}]),
    ("test-cases", {}, [{"lambda": s, "x": 1.5} for s in (-1.0, 1.0, 2.0)]),
    ("test-loop", {}, [{"lambda": 0.4, "x": 6.0}]),
    ("test-large", {}, [{"x": 1e-7}]),
]


@pytest.fixture(autouse=True)
def awkward_quantities(monkeypatch):
    for name, expr in AWKWARD.items():
        monkeypatch.setitem(
            quantities(), f"test-{name}", Quantity(f"test-{name}", "a test", partial(lambda e: e, expr))
        )


@cache
def calls():
    """(function's name, arguments, right values) for every point of every case."""
    found = []
    for name, given, points in CASES:
        function = emit(instance(name, given), "python").split("def ")[1].partition("(")[0]
        for point in points:
            found.append(
                (function, [*point.values()], np.array(reference(name, 17, **given, **point), complex).ravel())
            )
    return found


def sources(language):
    return "\n".join(emit(instance(name, given), language) for name, given, _ in CASES) + "\n"


def assert_right(values):
    values = iter(values)
    for function, arguments, right in calls():
        found = np.array([next(values) for _ in right])
        assert abs(found - right).max() < 1e-13 * abs(right).max(), (function, arguments)


def run(folder, *commands):
    for command in commands:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
    return [complex(*map(float, line.split())) for line in done.stdout.splitlines()]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def listed(arguments, real, pair):
    return ", ".join(pair.format(a.real, a.imag) if isinstance(a, complex) else real.format(a) for a in arguments)


def test_python():
    exec(sources("python"), namespace := {})
    assert_right(np.concatenate([np.ravel(namespace[function](*arguments)) for function, arguments, _ in calls()]))
    assert namespace["X_2_1"](np.ones((4, 1)), [1, 2]).shape == (4, 2, 3)
    assert list(namespace["jn_5"]([0, 1e-3]) != 0) == [False, True]


@needs("cc")
def test_c(tmp_path):
    lines = ["#include <stdio.h>", "int main(void) {", "double complex v[3];"]
    for function, arguments, right in calls():
        given = listed(arguments, "{!r}", "{!r} + {!r}*I")
        lines.append(f"{function}({given}, v);" if len(right) > 1 else f"v[0] = {function}({given});")
        lines += [f'printf("%.17g %.17g\\n", creal(v[{i}]), cimag(v[{i}]));' for i in range(len(right))]
    (tmp_path / "main.c").write_text(sources("c") + "\n".join([*lines, "}"]))
    assert_right(run(tmp_path, ["cc", "-std=c99", "-pedantic", "-Wall", "-Werror", "main.c", "-lm"], ["./a.out"]))


@needs("gfortran")
def test_fortran(tmp_path):
    lines = ["end module", "program main", "use emitted", "complex(8) :: v(3)"]
    for function, arguments, right in calls():
        given = listed(arguments, "{!r}_8", "({!r}_8, {!r}_8)")
        lines.append(f"call {function}({given}, v)" if len(right) > 1 else f"v(1) = {function}({given})")
        lines.append(f"print '(2es27.17e3)', v(1:{len(right)})")
    (tmp_path / "main.f90").write_text("module emitted\ncontains\n" + sources("fortran") + "\n".join([*lines, "end"]))
    assert_right(run(tmp_path, ["gfortran", "-std=f2008", "-Werror", "main.f90"], ["./a.out"]))


@needs("octave-cli")
def test_matlab_in_octave(tmp_path):
    lines = [
        f"v = {function}({listed(arguments, '{!r}', '{!r} + {!r}i')}); printf('%.17g %.17g\\n', [real(v) imag(v)]');"
        for function, arguments, _ in calls()
    ]
    (tmp_path / "main.m").write_text("1;\n" + sources("matlab") + "\n".join(lines))
    assert_right(run(tmp_path, ["octave-cli", "--norc", "main.m"]))


def test_julia_keeps_the_types_that_it_needs():
    """Julia throws on the root or logarithm of a negative real number, and wraps whole numbers around."""
    code = emit(instance("test-cases", {}), "julia")
    assert "log(complex(lambda))" in code
    assert "sqrt(complex(lambda))" in code
    assert "lambda = Float64(lambda)" in code
    assert "using SpecialFunctions" in emit(instance("test-loop", {}), "julia")


def test_code_that_cancels_says_so():
    with pytest.warns(UserWarning, match="loses .* at x = "):
        code = emit(instance("P", {"l": 44}), "python")
    assert "# WARNING: in double precision this code loses" in code
    exec(code, namespace := {})
    assert abs(namespace["P_44"](0.99) - reference("P", l=44, x=0.99)) > 1e-6
    assert "WARNING" not in emit(instance("P", {"l": 5}), "c")


def test_a_function_that_the_language_lacks_is_declared():
    with pytest.warns(UserWarning, match="c has no besselk"):
        assert "double complex besselk(double complex, double complex);" in emit(instance("bessel-K", {"n": 1}), "c")


@pytest.mark.filterwarnings("ignore")
def test_constants_past_doubles_are_refused():
    with pytest.raises(Unavailable, match="does not fit a double"):
        emit(instance("h2", {"l": 180}), "c")


def test_sympy_reads_back_names_that_it_has_itself():
    read = sp.sympify(emit(Instance("test-names", ()), "sympy"))
    assert {symbol.name for symbol in read.free_symbols} == {"gamma", "I", "lambda"}
