"""A textbook chapter on radiation."""

CITATION = (
    "“Radiation from Unbounded Time-Harmonic Sources”, chapter 2 of an antenna textbook; the text names no author"
)

SECTIONS = ("potentials", "green_functions", "element_and_loop", "far_fields_and_reciprocity")
