"""Progress as it is entered on the Progress and Close out pages."""
