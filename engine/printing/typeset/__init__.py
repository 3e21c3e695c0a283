"""The typeset view, for today's terminals. It is only ever seen: nothing is stored in it."""
