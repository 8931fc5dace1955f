"""Says what Pygments makes of each line of some files, for bench/run-ons.ts.

Two gaps of Pygments would drown every real finding. In CMake it misses `#[[ ]]`, `[[ ]]` and escaped quotes, so it is
given rules for them. It does not know much of CommonMark, so markdown-it judges Markdown.

Each line of the input is a JSON list of a lexer's name and a path. Each line of the output is a JSON string with a
letter for each line of that file, or null if there is no such lexer or it takes too long. The letter says what the
line starts with: `s` a string, `c` a comment, `-` code, and a space nothing.
"""

import json
import signal
import sys

from markdown_it import MarkdownIt
from pygments.lexers import get_lexer_by_name
from pygments.lexers.make import CMakeLexer
from pygments.token import Comment, Name, String
from pygments.util import ClassNotFound

MAX_SECONDS = 10
# kiro gives a quotation the colour of a comment.
MARKDOWN_LETTERS = {"fence": "s", "code_block": "s", "blockquote_open": "c"}

BRACKETS = r"\[(=*)\[[\w\W]*?\]\1\]"
CMakeLexer.tokens["ws"].insert(0, ("#" + BRACKETS, Comment))
CMakeLexer.tokens["args"][:0] = [(BRACKETS, String), (r'"(?:\\[\w\W]|[^"\\])*"', String)]


def letter_of(token, lexer_name):
    if token in Comment:
        # The lexer for Perl gives the type of a directive to all that follows __END__.
        is_directive = token in Comment.Preproc or token in Comment.PreprocFile
        return "-" if is_directive and lexer_name != "perl" else "c"
    # The lexer for YAML gives this type to the lines of a block scalar.
    return "s" if token in String or (lexer_name == "yaml" and token is Name.Constant) else "-"


def letters_of_markdown(text):
    lines = text.split("\n")
    # Only blocks are read, so a line that starts with a span of code is not judged.
    letters = [" " if line.lstrip().startswith("`") else "-" for line in lines]
    for block in MarkdownIt().parse(text):
        is_comment = block.type == "html_block" and "<!--" in block.content
        letter = "c" if is_comment else MARKDOWN_LETTERS.get(block.type)
        if letter:
            letters[block.map[0] : block.map[1]] = letter * (block.map[1] - block.map[0])
    return "".join(letter if line.strip() else " " for letter, line in zip(letters, lines))


def letters_of(lexer_name, path):
    with open(path, encoding="utf-8", errors="replace", newline="") as file:
        text = file.read().replace("\r", " ").lstrip("\ufeff")
    if lexer_name == "markdown":
        return letters_of_markdown(text)
    lexer = get_lexer_by_name(lexer_name, stripnl=False)
    letters = [" "]
    for token, value in lexer.get_tokens(text):
        for index, piece in enumerate(value.split("\n")):
            if index > 0:
                letters.append(" ")
            if letters[-1] == " " and piece.strip():
                letters[-1] = letter_of(token, lexer_name)
    return "".join(letters)


def give_up(*_):
    raise TimeoutError


signal.signal(signal.SIGALRM, give_up)
for request in sys.stdin:
    signal.alarm(MAX_SECONDS)
    try:
        answer = letters_of(*json.loads(request))
    except (ClassNotFound, TimeoutError):
        answer = None
    signal.alarm(0)
    print(json.dumps(answer), flush=True)
