"""The causes of the errors of Note 243. `CAUSES` lists them, the weightiest first."""

from ..erratum import Cause

R_DOT_J = Cause(
    "The r·J term of the electric coefficients has the wrong sign",
    "authors",
    "The sign is carried from appendix B into sections II and III and three more appendices, and the text describes"
    " figure 5 as only this sign makes it.",
    "Distrust every “exact” electric coefficient of the line, and so the lower curves of figures 4, 5, 8, 9 and 17. At"
    " 2L/λ = 0.5 the printed formulas give a normalised dipole coefficient of 0.837, and the true one is 0.257. The"
    " magnetic coefficients, the loop's coefficients and the quasi-static moments are not affected.",
    root="B22",
)
MOMENTS_SUFFICE = Cause(
    "The line's electric moments do not stand for its coefficients up to 2L/λ = 0.5",
    "authors",
    "It is a conclusion in words, which sections III.5 and III.6 repeat and rely on.",
    "Section III.6 computes the fields from the moments on the strength of this. At 2L/λ = 0.5 the normalised electric"
    " dipole moment is 0.601 and the coefficient is 0.257. They agree within 10% only up to about 0.19. The electric"
    " quadrupole moment is 23% below its coefficient even at 0.1.",
)
CHARGE_SIGN = Cause(
    "The charge of the linear element has the wrong sign",
    "authors",
    "It is the sign that the time factor exp(−jωt) would give. It is carried through section IV and appendix G, and"
    " into the text after (80), while the loop's charge has the right sign.",
    "The design condition (80) for the element and the loop has the wrong sign. Driven as printed, the pair beams"
    " towards −z, not +z. The element's current must lead the loop's by 90°, not lag it.",
    root="G2",
)
TEN_TIMES = Cause(
    "The loop does not give ten times the line's field",
    "authors",
    "It is a conclusion in words. The text reads the loop's moment from figure 20, which is normalised to"
    " I_0 = −jV/(πZ) and not to the loop's current.",
    "With the same area and the same current, the ratio of the fields is 1.04, not 10.",
)
TWO_THIRDS = Cause(
    "The magnetic quadrupole's field is 3/2 too large",
    "authors",
    "The factor is carried from (A18) and (A19) into (A24), (A25), (63) and the text after (77). (36) to (38)"
    " are right.",
    "Multiply each magnetic quadrupole term of the fields (63), (A24) and (A25) by ⅔.",
    root="A19",
)
NEAR_TERMS = Cause(
    "The near fields of the quadrupoles are wrong in appendix A",
    "authors",
    "(A24) and (A25) have the same three wrong brackets.",
    "(A24) and (A25) do not hold “at any field point”: only the leading term of each bracket is right throughout. The"
    " radial functions (64b) and (64d) are right.",
)
EXPANSION = Cause(
    "The summary of the field expansion, (20) and (21), has wrong phases",
    "unknown",
    "A scanner could lose a j or a sign, and the fields (63) do not carry the error.",
    "Take the expansion from (E2) and (E3), which are right.",
)
NO_R_DOT_I = Cause(
    "The linear element's coefficients leave out the r·I term",
    "authors",
    "Section IV and appendix G both leave it out, though it does not vanish on a straight wire.",
    "The “exact” dipole coefficient of the element is 14% too small at 2h/λ = 0.4, for a sinusoidal current. The error"
    " is of relative order (kh)².",
    root="G4",
)
LOST_THREE = Cause(
    "The first-order potentials lack the factor 2l + 1 = 3",
    "authors",
    "It is missing from all six lines of (17) and (19). (A9) and (A13) have it.",
)
OPPOSITE_BEAM = Cause(
    "Parts of the short line's field belong to the opposite beam",
    "authors",
    "The radial part of (65a) and two statements after it all fit m_y = +c p_x, though the line has m_y = −c p_x.",
)
CONJUGATES = Cause(
    "The coefficients for −m are not conjugates",
    "authors",
    "Both halves of (42) have the conjugate, and the text derives it from the conjugate of Y_lm.",
)
CANCELLING_SIGNS = Cause(
    "Two wrong signs cancel in appendix A", "authors", "(A4) and (A5) both have the wrong sign, and (A6) is right."
)
VOLUME_ELEMENT = Cause(
    "The factor r′² is counted twice in appendix B",
    "authors",
    "(B20) and (B24) both keep it beside dv, which holds it.",
)

CAUSES = (
    *(R_DOT_J, MOMENTS_SUFFICE, CHARGE_SIGN, TEN_TIMES, TWO_THIRDS, NEAR_TERMS, EXPANSION, NO_R_DOT_I),
    *(LOST_THREE, OPPOSITE_BEAM, CONJUGATES, CANCELLING_SIGNS, VOLUME_ELEMENT),
)
