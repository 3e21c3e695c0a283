"""What SUBSTITUTE and FACTOR do. The worker and a batch run execute it.

`rules` holds the list, and chooses for each rule among `replacing` a kernel, the `constraints` on
derivatives, and the `series` in a small constant. `factors` puts definitions for names, and back.
"""
