"""Sensor and Simulation Note 125."""

CITATION = (
    "C. E. Baum, “Some Characteristics of Electric and Magnetic Dipole Antennas for Radiating Transient Pulses”,"
    " Sensor and Simulation Note 125, 23 January 1971"
)
