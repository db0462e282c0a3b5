"""Any expression to any precision, in ball arithmetic.

`graph` turns SymPy into a graph of shared operations and differentiates it. `program` lays that out as steps, which
run in one of three arithmetics: at a point (`evaluation`, with `integrals` and `summation`), over a whole range
(`enclosures`), or on series (`limits`). `evaluation.refined` raises the precision, `digits` stops it when the digits
asked for are certain, and `algebra` proves the zeros that no precision can show.
"""
