"""Reference values of the named quantities.

`values` gives one, `grids` turns ranges and lists into rows, `tables` computes and `formats` writes them. `submitted`
reads the table of a user's own code, `comparison` judges it, and `mismatches` recognises other conventions.
"""
