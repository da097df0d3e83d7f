"""Station lists: delimited text, workbooks and map points."""
