"""The tables of the workspace in which CLAM keeps things. Journals store these names.

The text of an entry is the command that made it, except in DEPENDENT.
"""

DECLARED = "clam"  # by command: VARIABLES, METRIC and TETRAD have lists as their values
SWITCHES = "clam switches"  # by command
FACTORS = "clam factors"  # by name, with the definition as the value
SUBSTITUTIONS = "clam substitutions"  # by left side, with an equation as the value
TENSORS = "clam tensors"  # by name, with a list: the left side, then a formula or components
# By name, with what it depends on as the text. It is REDUCE's too, so a derivative means the same.
DEPENDENT = "depend"
