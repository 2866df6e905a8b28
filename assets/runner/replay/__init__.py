"""Computing sealed runs again, and comparing the results.

replaying     chooses the code for each load and run: the installed code, or its own
originals     reads loads again from their files
rebuilding    builds runs again and compares their rows, in as few `passes` as it can
sealed_code   has sealed source do those two things, by calling the `worker` in it
"""
