"""Fields that several templates ask, with their named mistakes and dependencies."""
