"""The little Lisp that algebraic programs borrow: switches, printing, names, strings and lists.

`data` says how Lisp's values are held, `functions` has what may be called, and `evaluation` walks
a tree. It is loaded by the worker when a statement first holds any Lisp.
"""
