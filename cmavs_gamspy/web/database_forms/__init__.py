"""The forms of a database's entries, shops and conditions."""
