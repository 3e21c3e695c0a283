"""What names mean while a statement runs: variables, arrays, procedures, switches and declarations.

The worker and a batch run execute it.
"""
