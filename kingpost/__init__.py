"""Individual exam papers and marks for structural analysis."""
