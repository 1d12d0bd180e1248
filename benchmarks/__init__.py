"""kingpost beside the alternatives. Run `python -m benchmarks` from the root, on Linux or macOS."""
