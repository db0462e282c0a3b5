"""Brackets that the note prints more than once, from (5.8) and (5.12) on. They are transcribed here once."""

from sympy import Rational, exp

from .common import alpha, gamma, half, rp2, u

three_halves = Rational(3, 2)
v = rp2 - u**2
advance = exp(gamma * u)

# In the Green's function, the coefficients of r⁻² and r⁻³
second = u - half * gamma * v
third = -rp2 / 2 + three_halves * u**2 - gamma * u * v + gamma**2 / 8 * v**2

# In its gradient, those of −e_r r⁻² and −e_r r⁻³
gradient_second = 1 + 2 * gamma * u - gamma**2 / 2 * v
gradient_third = 3 * u - three_halves * gamma * (rp2 - 3 * u**2) - three_halves * gamma**2 * u * v + gamma**3 / 8 * v**2

# At low frequency, the coefficient of sr/c in (9.2), and that of (sr/c)² in (9.4)
low_first = -1 + alpha**-half
low_gradient_second = -(alpha**-half) / 2 + alpha**-three_halves / 2
