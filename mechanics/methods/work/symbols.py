"""Loads that stay symbols while a structure is solved.

Such a load is given the size √p, for a prime p of the form 4k + 3. No length √(a² + b²) holds
that root, and statics is linear in the loads, so every exact result comes apart again in just one
way into a constant and multiples of the symbols.
"""

from mechanics.exact import Exact, Surd, sqrt, total

_PRIMES = (103, 107, 127, 131, 139, 151)


def symbolic_load(index: int = 0) -> Exact:
    return sqrt(_PRIMES[index])


def taken_apart(value: Exact) -> tuple[Exact, dict[int, Exact]]:
    """The constant, and by its index the multiple of each symbol that is present."""
    rates = {}
    for index, prime in enumerate(_PRIMES) if isinstance(value, Surd) else ():
        terms = value.terms.items() if isinstance(value, Surd) else ()
        if rate := total(sqrt(r // prime) * factor for r, factor in terms if not r % prime):
            rates[index] = rate
    return value - total(rate * symbolic_load(index) for index, rate in rates.items()), rates
