"""What the labs compute. Nothing here draws."""
