"""Printers. Each is lazy, and can start at any term. The terminals and a batch run execute them.

A `listing` puts a value's `terms` in the order of a `style`. A notation from `notations` spells
them, and `paper` makes lines of a whole record.
"""
