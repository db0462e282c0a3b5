"""Delimited tables as people save them.

`table` finds the header and the rows, `lines` cuts a line into cells, `columns` reads titles, and `cells` numbers.
"""
