"""Runs that nobody asked for by name: those that fall due, and drafts of what arrives in the inbox."""
