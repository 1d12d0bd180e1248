"""The bank. Each module here defines one `TEMPLATE`, found by discovery."""
