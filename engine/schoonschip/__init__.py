"""SCHOONSCHIP, Veltman's system of substitutions that act term by term.

Cards come from the `reader`, and the functions in `cards` gather them into `sections`. At a * card,
`evaluation` makes batches of terms, `substitution` passes them through the levels, and they add up
in a store of `expressions`. `parallel` shares that among workers. The process that does the algebra
runs all of it.
"""
