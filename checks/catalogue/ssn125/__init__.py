"""Sensor and Simulation Note 125."""

CITATION = (
    "C. E. Baum, “Some Characteristics of Electric and Magnetic Dipole Antennas for Radiating Transient Pulses”,"
    " Sensor and Simulation Note 125, 23 January 1971"
)

SECTIONS = (
    "current_separation",
    "dipole_moments",
    "potentials_and_fields",
    "large_r_expansion",
    "radiation_vector",
    "far_multipoles",
    "far_late_times",
    "second_terms",
    "third_terms",
    "low_frequency_potentials",
    "low_frequency_fields",
    "electric_dipole",
    "electric_antennas",
    "magnetic_dipole",
    "loop_antennas",
    "combined_dipoles",
    "crossed_pair",
    "displaced_pair",
    "summary",
)
