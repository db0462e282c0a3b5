"""Sensor and Simulation Note 252."""

CITATION = (
    "K. R. Umashankar and C. E. Baum, “Equivalent Electromagnetic Properties of a Concentric Wire Cage as Compared to a"
    " Circular Cylinder”, Sensor and Simulation Note 252, March 1979"
)
