"""The search for a short form of a value, which COMPACT runs in a worker and the editor in a clerk.

`ring` holds a value and its relations as FLINT's polynomials. `parts` remembers the shortest text
of each polynomial that has been met, as `texts` measures it. `splits` proposes ways to write one as
a sum, with the help of `frames` and `peeling`, and `search` tries them on one stretch of the best
form after another. `compact` sets the search going, and checks what comes out.
"""
