"""The working of each hand method, told as blocks."""
