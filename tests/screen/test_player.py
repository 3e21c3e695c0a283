def test_a_session_is_recorded_played_verified_and_taken_over(tty, program):
    screen = tty()
    screen.wait("1*")
    screen.type("SM F = 111 $", "SM G = (X + Y + 1)**40 $", "SM F = 222 $", ".EXPORT day.tty33")
    screen.wait("RECORDING WRITTEN")
    assert program("play", "day.tty33", "--verify").stdout == "VERIFIED: 3 inputs\n"
    player = tty("play", "day.tty33", "--speed", 50)
    player.wait("222.", "ENDED", "input 3 of 3")
    player.press("left")
    player.wait("PAUSED", "input 2 of 3", gone=["222"])
    player.press("v", "enter")
    player.wait("861 terms", "page 1 of")
    player.press("q")
    player.wait("PAUSED")
    player.press("g", "1", "enter")
    player.wait("input 1 of 3", gone=["SM G"])
    player.press("right", "t")
    player.wait("JOB 2", "SEALED", "3*")
    player.type("SM F + DEG(G, X) $")
    player.wait("151.")


def test_a_bare_play_offers_the_recordings_that_ship(tty):
    player = tty("play")
    player.wait("RECORDINGS", "tour", "schwarzschild")
    player.press("enter")
    player.wait("PLAYING", gone=["RECORDINGS"])
    player.press("q")
    player.wait("RECORDINGS")
    player.press("q")
    assert player.finish() == 0
