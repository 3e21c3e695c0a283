"""REDUCE, with the conventions of 1967 or the later ones. The worker and a batch run execute it.

A statement goes through the `reader` to a tree, and through the `compiler` to a function, which
runs on the names and values of the `runtime`. Each instruction is a function in `instructions`, and
each operator one in `operators`. A user's rule goes through `rules` into the workspace, and from
there into the rule book of engine.rules. A terminal uses only `reader` and `language`.
"""
