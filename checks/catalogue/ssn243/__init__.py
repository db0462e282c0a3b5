"""Sensor and Simulation Note 243."""

CITATION = (
    "J. S. Yu, C-L. J. Chen and C. E. Baum, “Multipole Radiations: Formulation and Evaluation for Small EMP"
    " Simulators”, Sensor and Simulation Note 243, 19 July 1978"
)
