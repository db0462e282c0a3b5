"""Vectors and dyads, and their products."""

from sympy import Symbol

from .nodes import Named, Notation


class Vec(Notation):
    """The vector with these three Cartesian components; of three vectors, the dyad with these rows.

    Args:
        x, y, z: Three scalars, or three vectors.

    >>> from pxm.derive import explicit
    >>> explicit(Vec(1, 2, 3) + e_z).T
    Matrix([[1, 2, 4]])
    """


class Dot(Notation):
    """a·b, without conjugation; for dyads, over the neighbouring indices.

    Args:
        a, b: Vectors or dyads.

    >>> from pxm.derive import explicit
    >>> explicit(Dot(vector_symbol("a"), e_z))
    a_z
    """


class Cross(Notation):
    """a×b; for dyads, over the neighbouring indices.

    Args:
        a, b: Vectors or dyads.

    >>> from pxm.derive import explicit
    >>> explicit(Cross(e_x, e_y)).T
    Matrix([[0, 0, 1]])
    """


class Outer(Notation):
    """The dyad ab.

    Args:
        a, b: Vectors.

    >>> from pxm.derive import explicit
    >>> explicit(Outer(e_x, e_y)).tolist()
    [[0, 1, 0], [0, 0, 0], [0, 0, 0]]
    """


class Transpose(Notation):
    """The dyad with its two indices exchanged.

    Args:
        a: A dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Transpose(Outer(e_x, e_y))).tolist()
    [[0, 0, 0], [1, 0, 0], [0, 0, 0]]
    """


class Trace(Notation):
    """The sum of a dyad's diagonal.

    Args:
        a: A dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Trace(IDENTITY))
    3
    """


class Conj(Notation):
    """The complex conjugate, left unevaluated.

    Args:
        a: A scalar, vector or dyad.

    >>> from pxm.derive import explicit
    >>> explicit(Conj(vector_symbol("a")))[0]
    conjugate(a_x)
    """


class Norm(Notation):
    """|a| = √(a·a*), for a scalar or a vector.

    Args:
        a: A scalar or a vector.

    >>> from pxm.derive import explicit
    >>> explicit(Norm(Vec(3, 0, 4)))
    5
    """


def vector_symbol(name: str, **assumptions: bool) -> Named:
    """An arbitrary vector, with components `name_x`, `name_y` and `name_z`: complex unless `real=True`.

    Args:
        name: How it prints.
        **assumptions: SymPy's, for each component.

    Returns:
        The vector, in vector notation.

    >>> Cross(vector_symbol("p"), vector_symbol("m"))
    p×m
    """
    return Named(name, Vec(*(Symbol(f"{name}_{axis}", **assumptions) for axis in "xyz")))


def dyad_symbol(name: str, symmetric: bool = False, **assumptions: bool) -> Named:
    """An arbitrary dyad, with components `name_xx`, `name_xy` and so on.

    Args:
        name: How it prints.
        symmetric: Whether `name_yx` is `name_xy`, and so on.
        **assumptions: SymPy's, for each component.

    Returns:
        The dyad, in vector notation.

    >>> from pxm.derive import explicit
    >>> explicit(Trace(dyad_symbol("Q")))
    Q_xx + Q_yy + Q_zz
    """

    def entry(axes: str) -> Symbol:
        return Symbol(f"{name}_{''.join(sorted(axes)) if symmetric else axes}", **assumptions)

    return Named(name, Vec(*(Vec(*(entry(row + column) for column in "xyz")) for row in "xyz")))


e_x, e_y, e_z = Named("e_x", Vec(1, 0, 0)), Named("e_y", Vec(0, 1, 0)), Named("e_z", Vec(0, 0, 1))
IDENTITY = Named("𝟙", Vec(e_x, e_y, e_z), r"\overleftrightarrow{1}")
