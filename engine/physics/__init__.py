"""The algebra of four-vectors and gamma matrices, in the conventions of a given `Space`.

Vectors and indices are kernels, and tensors are standard forms in dot products and epsilons. A
product of gamma matrices is a `String` of vectors and indices, which a form multiplies. REDUCE's
own conventions are in `vectors`, `lines` and `basis`. Any process that does algebra runs it.
"""
