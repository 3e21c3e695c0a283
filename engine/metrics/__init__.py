"""The geometry of a metric in any dimension. The worker and a batch run execute it.

A `chart` names the coordinates. A `geometry` holds the components of tensors as elements of a
`field`, whose `generators` are chosen so that whatever is zero comes to 0. `curvature` and
`tetrads` have the formulas of the built-in quantities, `indices` and `formulas` those of the
user's own, and the `catalogue` finds any of them by name. `shapes` makes an element fit to read.
"""
