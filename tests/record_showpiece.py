"""Work through the showpiece in the real terminal: `make showpiece`.

It leaves the recording that ships, and the animated picture at the top of the README.
"""

import time
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from engine.machine.files import replace_file
from tests.desk import Desk, kill_jobs
from tests.screenshots import picture
from tests.tty import Tty
from tty33.journal.home import Home, shipped
from tty33.recording import recording

TITLE = "A wall of terms, paged, shortened in the pane and saved as LaTeX"
PICTURE = Path(__file__).parent.parent / "docs" / "showpiece.gif"
_STROKE = 4  # characters typed in a frame
_COLOURS = 64


class Performance:
    """Pauses are real, for the recording's sake. The picture has only those that are asked for."""

    def __init__(self, screen):
        self._screen, self._frames = screen, []

    def hold(self, seconds, *wanted, gone=()):
        self._screen.wait(*wanted, gone=gone, seconds=120)
        time.sleep(max(seconds, 0.2))
        self._screen.read()
        self._frames.append((picture(self._screen.display), round(seconds * 1000)))

    def type(self, text):
        """It is left for Enter."""
        for start in range(0, len(text), _STROKE):
            self._screen.write(text[start : start + _STROKE])
            self.hold(0.08, text[: start + _STROKE].strip()[-12:])
        self.hold(0.6)

    def press(self, key, seconds, *wanted, gone=()):
        self._screen.press(key)
        self.hold(seconds, *wanted, gone=gone)

    def save(self, path):
        """With one palette for all frames, each is stored as its difference from the last."""
        images, durations = zip(*self._frames, strict=True)
        strip = Image.new("RGB", (images[0].width, images[0].height * len(images)))
        for n, image in enumerate(images):
            strip.paste(image, (0, n * image.height))
        palette = strip.quantize(_COLOURS, Image.Quantize.FASTOCTREE)
        first, *rest = [x.quantize(palette=palette, dither=Image.Dither.NONE) for x in images]
        first.save(path, save_all=True, append_images=rest, duration=list(durations), loop=0)


def perform(show):
    show.hold(1, "READY")
    show.type(".TYPESET ON")
    show.press("enter", 0.3)
    show.type("rho := sqrt((x-a)^2 + (y-b)^2 + (z-c)^2)")
    show.press("enter", 2, "ρ =")
    show.type("f := df(1/rho^2, x, 2, y)")
    show.press("enter", 2.5, ".VIEW 2 opens it")
    show.press("f3", 2, "page 1 of")
    show.press("pagedown", 1, "page 2 of")
    show.press("pagedown", 1)
    show.press("esc", 0.5, "READY")
    show.press("f4", 2.5, "SAME VALUE")
    show.press("ctrl+k", 0.8)
    show.hold(3, "characters", "Enter")
    show.press("enter", 3, "SAME VALUE", gone=["Enter"])
    show.press("ctrl+s", 3.5, "4*", gone=["EDIT WS"])
    show.press("f3", 1, "page 1 of 1")
    show.press("s", 0.6, "Save to file")
    show.type("field.tex")
    show.press("enter", 4, "Saved in field.tex")


def main(home):
    folder = home.folder("work")
    with closing(Tty(home, "--mode", "reduce", folder=folder, COLORTERM="truecolor")) as screen:
        perform(show := Performance(screen))
        screen.press("ctrl+q")
        screen.finish()
    show.save(PICTURE)
    link = Desk(home, 1).link
    lines = recording.lines(recording.Recording(TITLE, "reduce"), link, recording.episodes(link))
    replace_file(shipped("sessions") / "showpiece.tty33", lines)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        try:
            main(Home(Path(scratch)))
        finally:
            kill_jobs(Home(Path(scratch)))
