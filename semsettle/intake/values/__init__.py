"""One text to a number, a date, an instant or an id."""
