"""How to read the tables that other systems export."""
