"""Any expression to any precision.

`graph` turns SymPy into a graph of shared operations and differentiates it. `program` runs that graph in the
`arithmetic` of one working precision, with `quadrature` and `summation` for its integrals and series. `digits` raises
the precision until the digits asked for stand still, and `algebra` proves the zeros that no precision can show.
"""
