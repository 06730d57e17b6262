"""How far jobs may overrun, and the chance of ending in time."""
