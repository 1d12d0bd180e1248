"""Why mechanics declines a structure or a question."""


class MechanicsError(ValueError):
    """The structure or the question is at fault. The message names the place and the mend."""


class Unstable(MechanicsError):
    """The structure is a mechanism. The message says what moves."""


class Unsuited(MechanicsError):
    """A hand method does not suit this structure. The message says why."""
