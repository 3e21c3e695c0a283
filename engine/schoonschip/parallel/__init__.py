"""Sharing a section among workers, which `engine.machine.workers` describes.

The process that has the workspace runs `spreading`. It divides the terms into `shares`, and sends
the section's cards as a `plan`. Workers run the `tasks`: each passes a share through the stages and
parts what comes out by a hash, and then each adds up one part.
"""
