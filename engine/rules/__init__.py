"""Rules, and their application to values, for any language. The worker and a batch run execute it.

The `simplifier` applies a rule `book` until nothing changes, and `memory` knows whether that has
been done already. `patterns` match kernels, `products` and `quotients` match several at once, and
`words` those that do not commute. `replacement` is SUB, and `derivatives` is DF.
"""
