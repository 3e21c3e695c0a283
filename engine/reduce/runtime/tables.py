"""The tables of the workspace in which REDUCE keeps things. Journals store these names."""

NAMES = "names"  # the text is the left side, followed for MAKE by " = " and the right side
PROCEDURES = "instructions"  # the text is the whole definition
ARRAYS = "arrays"  # the text is the highest subscripts, as "3,3"; `elements_of` has the rest

# Keyed by the left side, and holding the right side's text or value.
LET, MATCH, RULE, DERIV = "LET", "MATCH", "RULE", "DERIV"
# The same, with each free variable marked by ~, and then any WHEN and its condition.
FOR_ALL = {LET: "FOR ALL LET", MATCH: "FOR ALL MATCH"}
KINDS = (LET, MATCH, RULE, DERIV, *FOR_ALL.values())

DECLARED = "operators"  # the text is the operator's properties, with spaces between
DEPENDENT = "depend"  # the text is the kernels on which a name depends, with spaces between
WEIGHTS = "weights"  # keyed by a kernel; the text is its weight
ANGLES = "angles"  # those that HARMONIC declares
PHYSICS = "physics"  # keyed by a declaration, as "INDEX U"; MASS and VECDIM have their texts
SWITCHES = "switches"  # the text is ON or OFF
NUMBERS = "settings"  # keyed by the instruction that sets each, such as PRECISION
DEFINED = "define"  # the text is what a name is read as
INFIX = "infix"  # the text is how tightly the operator binds
LISP = "lisp"  # the values of Lisp's own variables
REMEMBERED = "remember"  # the procedures whose values are worked out only once
SHARED = "share"  # the variables that Lisp and algebra have in common
PACKAGES = "packages"  # those loaded; the text is the names in each that we lack
REPORTED = "reported"  # the values that operators leave in variables, such as HIGH_POW
# Keyed by a name, or by the text of a kernel and then holding its key.
ORDERED = "order"
FACTORED = "factors"
KERNEL_ORDER = "korder"  # here a name too holds its key


def elements_of(array: str) -> str:
    """The table of an array's elements that are not zero, keyed as "1,2"."""
    return f"array {array}"
