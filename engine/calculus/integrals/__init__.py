"""Integration. `antiderivatives` tries the methods, of which each other module holds a kind.

A method takes an integrand, its variable and a way to integrate something else, and gives an
antiderivative or raises BeyondError. The worker and a batch run load it on first use.
"""
