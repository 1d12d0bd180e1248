"""Judging typed answers against their keys."""

from grader.judging.judgement import Judgement, Status
from grader.judging.paper import judge_paper
from grader.judging.unit_slips import UNIT

__all__ = ["UNIT", "Judgement", "Status", "judge_paper"]
