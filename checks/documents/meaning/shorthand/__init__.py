"""The shorthand of the field: notation that its authors use without defining it."""
