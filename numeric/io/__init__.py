"""Users' files: text and tables as people save them, and one reader for each solver's format."""
