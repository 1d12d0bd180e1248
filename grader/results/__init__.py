"""The files that grading writes for the teacher."""
