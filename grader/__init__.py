"""From answer files and the record to marks, statistics and feedback."""
