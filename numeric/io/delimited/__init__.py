"""Delimited tables as people save them: `table` finds the header and rows, `columns` reads titles, `cells` numbers."""
