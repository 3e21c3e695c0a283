import os
import sys

if __name__ == "__main__":
    # Python has put the working folder first, where a user's engine.py would stand in for ours.
    if not sys.flags.safe_path and sys.path[0] != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]

    from tty33.cli import main

    sys.exit(main())
