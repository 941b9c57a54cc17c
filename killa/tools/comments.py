"""The comment that describes a declaration in Killa or Lua."""

from bisect import bisect_left

from killa.transpiler.kia import tree
from killa.transpiler.source import Source, Span


def comment_on(span: Span, script: tree.Script, source: Source) -> str:
    """The comments on the lines just above, or else the one that ends its line."""
    comments, lines = script.comments, source.lines
    first = last = bisect_left(comments, span.line, key=lambda comment: comment.span.line)
    line = span.line
    while first and (above := comments[first - 1].span).end_line == line - 1:
        if lines[above.line - 1][: above.column].strip():
            break
        first, line = first - 1, above.line
    chosen = comments[first:last] or [c for c in comments[last:][:1] if c.span.line == span.line]
    words = (each for comment in chosen for each in comment.text.split("\n"))
    return "\n".join(each.strip().lstrip("*-/").strip() for each in words).strip()
