"""The workspace: write-once files, and a journal that says which of them are in force."""
