"""Series for large r and for low frequency, to any order.

They are written in the Laplace domain, with γ = s/c = jk. The delay exp(−γr) is always a factor, and never expanded.
"""
