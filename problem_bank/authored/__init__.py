"""A teacher's template, written in TOML. docs/own-templates.md describes the file.

`definition` reads it, `case` makes one draw of it, `planning` finds the methods that work its
questions, `problem` poses it, and `census` says what is wrong with its draws.
"""
