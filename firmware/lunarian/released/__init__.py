"""Keeps programs working that use the names of earlier releases. names.py is the table of them.

The firmware never imports from this folder. It is loaded when a program asks for an old name.
"""
