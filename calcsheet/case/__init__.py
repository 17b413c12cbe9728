"""From the text of a case file to a frozen Case, or to errors with their lines."""
