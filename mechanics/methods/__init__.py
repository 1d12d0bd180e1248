"""Hand methods, one a file. Each returns its working as exact numbers, free of words."""
