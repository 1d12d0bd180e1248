"""An exam's variants as a question bank for a learning platform."""

from generator.exports.bank import Bank, read_bank
from generator.exports.canvas import canvas_package
from generator.exports.moodle import moodle_xml

__all__ = ["Bank", "canvas_package", "moodle_xml", "read_bank"]
