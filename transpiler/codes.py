"""The kinds of compile-time errors and warnings, for every language.

A message may be reworded or translated. Its code stays, so programs test `error.code`.
"""

from enum import StrEnum


class Code(StrEnum):
    # The file as a whole.
    UNREADABLE_FILE = "unreadable-file"
    BAD_ENCODING = "bad-encoding"
    TOO_LARGE = "too-large"
    TOO_DEEP = "too-deep"
    PYTHON_LIMIT = "python-limit"

    # Syntax. Only an unfinished input can be cured by more text at its end.
    UNFINISHED_INPUT = "unfinished-input"
    UNFINISHED_STRING = "unfinished-string"
    UNFINISHED_COMMENT = "unfinished-comment"
    UNCLOSED_BRACKET = "unclosed-bracket"
    UNEXPECTED_CHARACTER = "unexpected-character"
    UNEXPECTED_TOKEN = "unexpected-token"
    MALFORMED_NUMBER = "malformed-number"
    MALFORMED_STRING = "malformed-string"
    RESERVED_WORD = "reserved-word"
    FOREIGN_SYNTAX = "foreign-syntax"
    NEEDS_NEWER_VERSION = "needs-newer-version"
    NOT_A_STATEMENT = "not-a-statement"

    # Structure.
    MISPLACED_CODE = "misplaced-code"
    MISSING_PART = "missing-part"
    MISSING_RETURN = "missing-return"
    INVALID_DECLARATION = "invalid-declaration"
    INVALID_TARGET = "invalid-target"
    INVALID_JUMP = "invalid-jump"
    INVALID_IMPORT = "invalid-import"
    INVALID_PYTHON = "invalid-python"
    INVALID_MACRO = "invalid-macro"
    NOT_NATIVE = "not-native"

    # Names.
    UNDECLARED_NAME = "undeclared-name"
    UNDECLARED_LABEL = "undeclared-label"
    REDECLARED_NAME = "redeclared-name"
    UNKNOWN_MEMBER = "unknown-member"
    UNREADABLE_VARIABLE = "unreadable-variable"

    # Types and calls.
    TYPE_MISMATCH = "type-mismatch"
    MAY_BE_NULL = "may-be-null"
    UNKNOWN_TYPE = "unknown-type"
    INVALID_VALUE = "invalid-value"
    ARGUMENT_COUNT = "argument-count"
    UNKNOWN_ARGUMENT = "unknown-argument"
    REPEATED_ARGUMENT = "repeated-argument"

    # Legal, but probably a mistake.
    UNDEFINED_GLOBAL = "undefined-global"
    UNUSED_VARIABLE = "unused-variable"
    UNASSIGNED_VARIABLE = "unassigned-variable"
    MISSING_ARGUMENT = "missing-argument"
    UNREACHABLE_CODE = "unreachable-code"
    NO_EFFECT = "no-effect"
    MISLEADING_SYNTAX = "misleading-syntax"
