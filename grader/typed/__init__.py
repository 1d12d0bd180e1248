"""Reading what a student typed. Nothing here knows whether an answer is right."""
