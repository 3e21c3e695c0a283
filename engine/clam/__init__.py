"""CLAM, the language of d'Inverno and Russell-Clark for calculations in general relativity.

A command goes through the `reader` to a function in `commands`. What the commands have declared is
read from the workspace as a `program`. A `calculation` takes components from engine.metrics,
`results` applies the substitutions and factors to them, and `layout` gives them a written form.
The worker and a batch run execute it; a terminal uses only `language` and the reader's splitter.
"""
