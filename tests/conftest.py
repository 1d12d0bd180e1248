"""No test may depend on the speed of the machine, or on how the run was started."""

import signal

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("untimed", deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("untimed")


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_interrupts():
    """A shell starts a background job with Ctrl-C ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def zero_byte_is_whole():
    """Blame the test that spoils it, and not a later one. See `mechanics.exact.fraction_of`."""
    yield
    assert b"\0"[:1].hex() == "00", "Fraction was given one digit as text: use fraction_of"
