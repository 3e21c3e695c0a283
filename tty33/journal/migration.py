"""What a workspace of version 1 needs, to mean now what it meant then."""

import json
import re
import sqlite3

from tty33.journal.cells import as_cell, packed, unpacked

_CALLED = re.compile(r'\["(\w+)", ?\[')  # a kernel with arguments, in a value's description


def declare_own_functions(connection: sqlite3.Connection) -> None:
    """A stored GAMMA(T) or PSI(X) was the user's, so it must not turn into the built-in one."""
    first: dict[str, int] = {}
    query = "SELECT coalesce(input, 1), json, crc FROM descriptions ORDER BY input"
    for number, cell, crc in connection.execute(query).fetchall():
        first = dict.fromkeys(_CALLED.findall(unpacked(cell, crc) or ""), number) | first
    if not first:
        return
    from engine.functions import YIELDING
    from engine.reduce.runtime.tables import DECLARED

    known = "SELECT 1 FROM changes WHERE tab = ? AND key = ?"
    with connection:
        for name in sorted(YIELDING.intersection(first)):
            if not connection.execute(known, (DECLARED, as_cell(name))).fetchone():
                entry = packed(json.dumps([DECLARED, name, "", None, 0]))
                row = DECLARED, as_cell(name), first[name], None, *entry
                connection.execute("INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)", row)
