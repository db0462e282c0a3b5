"""Sensor and Simulation Note 252."""

CITATION = (
    "K. R. Umashankar and C. E. Baum, “Equivalent Electromagnetic Properties of a Concentric Wire Cage as Compared to a"
    " Circular Cylinder”, Sensor and Simulation Note 252, March 1979"
)

SECTIONS = (
    "loaded_wire",
    "wire_cage",
    "hollow_cylinder",
    "equivalence",
    "far_field_table",
    "radius_table",
    "impedances",
    "saddle_point",
    "static_radius",
)
