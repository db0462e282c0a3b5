"""A textbook chapter on radiation."""

CITATION = (
    "“Radiation from Unbounded Time-Harmonic Sources”, chapter 2 of an antenna textbook; the text names no author"
)
