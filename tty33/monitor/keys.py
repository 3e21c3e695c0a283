"""Every key, as data: the screen binds them, and help and the command palette list them."""

from typing import NamedTuple

_SPELLINGS = {
    "slash": "/",
    "plus": "+",
    "minus": "-",
    "escape": "Esc",
    "pageup": "PageUp",
    "pagedown": "PageDown",
}


class Key(NamedTuple):
    """A key with a `label` is shown in the footer."""

    keys: str
    action: str
    help: str
    label: str = ""

    @property
    def name(self) -> str:
        first = self.keys.split(",")[0]
        return _SPELLINGS.get(first) or (first.title() if len(first) > 1 else first)


KEYS: dict[str, list[Key]] = {
    "anywhere": [
        Key("f1", "help", "Open the help.", "Help"),
        Key("ctrl+c", "interrupt", "Copy a selection; or stop the job's work, or drop the line."),
        Key("ctrl+p", "command_palette", "List what can be done here.", "All"),
        Key("ctrl+q", "quit", "Leave every job running, and close the terminal."),
    ],
    "prompt": [
        Key("enter", "send", "Send a statement or a whole expression; on an empty line, end it."),
        Key("ctrl+j", "new_line", "Begin another line."),
        Key("tab", "complete(1)", "Complete a word, and then go through the candidates."),
        Key("shift+tab", "complete(-1)", "Go back through the candidates."),
        Key("up", "recall(-1)", "Recall the input before, from earlier jobs too."),
        Key("down", "recall(1)", "Recall the input after."),
        Key("ctrl+r", "search", "Search earlier inputs as you type; again for an older one."),
        Key("escape", "end_search", "Give up the search."),
        Key("alt+b", "cursor_word_left", "Go back a word."),
        Key("alt+f", "cursor_word_right", "Go on a word."),
        Key("alt+d", "delete_word_right", "Delete the next word."),
        Key("ctrl+shift+home", "select_to(0)", "Select to the start of the text."),
        Key("ctrl+shift+end", "select_to(1)", "Select to the end of the text."),
        Key("ctrl+u", "drop_line", "Discard the line."),
        Key("ctrl+d", "end_of_input", "At an empty prompt, close the terminal as .QUIT does."),
    ],
    "roll": [
        Key("f2", "workspace", "Show or hide the workspace.", "Workspace"),
        Key("f3", "command('.VIEW')", "Page through the last result.", "View"),
        Key("f4", "command('.EDIT')", "Edit the last result.", "Edit"),
        Key("f5", "of_app('typeset')", "Typeset the results, or print them plainly.", "Typeset"),
        Key("ctrl+l", "clear", "Clear the screen. The roll can still be wound back."),
        Key("ctrl+n", "command('.NEW')", "Start another job.", "New job"),
        Key("ctrl+t", "of_app('next_job')", "Turn to the next job."),
        Key("pageup", "page(-1)", "Wind the roll back."),
        Key("pagedown", "page(1)", "Wind the roll forward."),
        Key("ctrl+home", "wind(0)", "Wind to the start of the roll."),
        Key("ctrl+end", "wind(1)", "Wind to the end of the roll."),
        Key("ctrl+o", "hurry", "Discard the rest of the slow printing."),
    ],
    "pager": [
        Key("escape,q", "leave", "Leave the pager.", "Leave"),
        Key("enter", "entry", "Open the marked entry of a matrix.", "Entry"),
        Key("pagedown,space", "page(1)", "Go to the next page."),
        Key("pageup,b", "page(-1)", "Go to the page before."),
        Key("down,j", "line(1)", "Go down a line."),
        Key("up,k", "line(-1)", "Go up a line."),
        Key("left", "across(-1)", "Go left in a matrix."),
        Key("right", "across(1)", "Go right in a matrix."),
        Key("home", "first", "Go to the first page."),
        Key("end,G", "last", "Go to the last page. G does too."),
        Key("slash,ctrl+f", "ask('search')", "Search, and count the terms found.", "Search"),
        Key("n", "hit(1)", "Go to the next term found."),
        Key("N", "hit(-1)", "Go to the term found before."),
        Key("f", "ask('filter')", "Show only the terms with some kernels or powers.", "Filter"),
        Key("s", "ask('save')", "Save what is shown to a file, in any format.", "Save"),
        Key("f5", "app.typeset", "Typeset the pages, or print them plainly.", "Typeset"),
        Key("g", "ask('go')", "Go to a page, or with T before the number to a term.", "Go"),
        Key("o", "ask('group')", "Group the terms by some variables.", "Group"),
        Key("v", "ask('keep')", "Keep the terms that are shown as a value, by a name.", "Keep"),
        Key("l", "listed", "Print one term a line, or filled lines."),
        Key("i", "summary", "Show the counts of terms and kernels, and the degrees.", "Info"),
        Key("c", "copy", "Copy the value to the clipboard, or the page if it is very large."),
    ],
    "plot": [
        Key("escape,q", "leave", "Leave the picture.", "Leave"),
        Key("left,h", "move(-1, 0, 0)", "Pan to the left."),
        Key("right,l", "move(1, 0, 0)", "Pan to the right."),
        Key("up,k", "move(0, 1, 0)", "Pan up."),
        Key("down,j", "move(0, -1, 0)", "Pan down."),
        Key("plus,equals_sign", "move(0, 0, 1)", "Zoom in.", "In"),
        Key("minus", "move(0, 0, -1)", "Zoom out.", "Out"),
        Key("home,0", "reset", "Show it as it was drawn.", "Reset"),
        Key("s", "save", "Save it as PNG, SVG or PDF.", "Save"),
    ],
    "editor": [
        Key("escape", "leave", "Leave the editor. The draft is kept.", "Leave"),
        Key("ctrl+s", "read_back", "Read the text back as a new input.", "Read back"),
        Key("ctrl+k", "compact", "Offer the shortest forms of the selection.", "Compact"),
        Key("ctrl+w", "widen", "Widen the selection to its term, bracket or numerator.", "Widen"),
        Key("f2", "ask('name')", "Read the text back under another name."),
        Key("ctrl+a", "select_all", "Select all."),
        Key("ctrl+z", "undo", "Undo an edit."),
        Key("ctrl+y", "redo", "Redo an edit."),
        Key("ctrl+r", "ask('replace')", "Replace a text everywhere."),
        Key("ctrl+g", "ask('go')", "Go to a term or line."),
        Key("ctrl+home", "go_to_end(0)", "Go to the first term."),
        Key("ctrl+end", "go_to_end(1)", "Go to the last term."),
        Key("f5", "reshape('expand')", "Expand the selection.", "Expand"),
        Key("f6", "reshape('factorise')", "Factorise the selection.", "Factorise"),
        Key("f7", "ask('collect')", "Collect it, and factorise each coefficient.", "Collect"),
        Key("f8", "ask('substitute')", "Substitute into the selection.", "Substitute"),
        Key("ctrl+n", "ask('sum')", "Name the selected sum by SIDE, and use the name.", "Name"),
        Key("ctrl+l", "ask('eliminate')", "Eliminate variables by the relations.", "Eliminate"),
        Key("ctrl+d", "difference", "Open the whole difference in the pager."),
        Key("ctrl+f", "ask('find')", "Find a text.", "Find"),
        Key("f3", "find_next", "Find it again."),
        Key("f4,ctrl+e", "outside", "Hand the text to $EDITOR, and take it back.", "$EDITOR"),
        Key("f9", "start_again", "Discard the draft, and start again from the value."),
    ],
    "player": [
        Key("space", "pause", "Pause.", "Pause"),
        Key("space", "resume", "Go on playing, or at the end play again.", "Play"),
        Key("right", "step(1)", "Step forward one input, or one scene of a pane.", "Step"),
        Key("t", "take_over", "Go on from here in a live job.", "Take over"),
        Key("escape,q", "leave", "Leave the player.", "Leave"),
        Key("left", "step(-1)", "Step back."),
        Key("g", "ask('go')", "Go to an input.", "Go"),
        Key("home", "wind(0)", "Go to the start."),
        Key("end", "wind(1)", "Go to the end."),
        Key("pageup", "page(-1)", "Wind the roll back."),
        Key("pagedown", "page(1)", "Wind the roll forward."),
        Key("plus,equals_sign", "speed(2)", "Play faster.", "Faster"),
        Key("minus", "speed(0.5)", "Play slower."),
        Key("w", "waits", "Skip long waits, or keep them."),
        Key("v", "ask('view')", "Open a result in the pager.", "View"),
        Key("f5", "app.typeset", "Typeset the recording, or print it plainly.", "Typeset"),
    ],
}
