"""Point dipoles with any waveform, and the low-frequency parameters of the antennas that they stand for."""
