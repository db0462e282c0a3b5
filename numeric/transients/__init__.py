"""The fields of pulsed point dipoles as arrays: `waveforms` of the moments, their `fields`, and `reading` of tables."""
