"""Sensor and Simulation Note 243."""

CITATION = (
    "J. S. Yu, C-L. J. Chen and C. E. Baum, “Multipole Radiations: Formulation and Evaluation for Small EMP"
    " Simulators”, Sensor and Simulation Note 243, 19 July 1978"
)

SECTIONS = (
    "potentials",
    "field_expansion",
    "line_symmetries",
    "line_multipoles",
    "line_fields",
    "element_and_loop",
    "conclusions",
    "cartesian_moments",
    "spherical_coefficients",
    "vector_harmonics",
    "small_sources",
    "complex_power",
    "line_dipole_integrals",
    "line_quadrupole_integrals",
    "element_and_loop_integrals",
)
