"""K of whole order against Arb, on both sides of each change of method."""

import flint
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from sympy import I, Rational, besselk, exp, pi

from pxm.derive import Unavailable
from pxm.numeric.engine.digits import decimals, evaluate


@given(
    order=st.sampled_from([0, 1, 2, -3, 7, 40]),
    decades=st.integers(-30, 30),
    twelfths=st.integers(-11, 12),
    digits=st.sampled_from([15, 40, 120]),
)
@example(0, -4000, 6, 40)
@example(1, 17, 0, 15)
@example(1, 18, 6, 15)
@example(0, 19, -6, 15)
@example(1, 19, 12, 15)
@example(40, 26, 1, 15)
@example(2, 60, 5, 40)
def test_k_against_arb(order, decades, twelfths, digits):
    z = Rational(10) ** Rational(decades, 10) * exp(I * pi * twelfths / 12)
    ((real, imaginary),) = decimals(besselk(order, z, evaluate=False), digits=digits)
    with flint.ctx.workprec(2400):
        point = flint.arb(10) ** (flint.arb(decades) / 10) * (flint.acb(twelfths) / 12).exp_pi_i()
        expected = point.bessel_k(order)
        assert abs(flint.acb(real, imaginary) - expected) < abs(expected) * flint.arb(10) ** (1 - digits)


def test_k_has_no_value_at_zero():
    with pytest.raises(Unavailable):
        evaluate(besselk(1, 0, evaluate=False))
