from pathlib import Path

ROOT = Path(__file__).parents[2]


def contents(folder):
    """Every file's bytes by name, and None for an empty folder, so that litter shows."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in sorted(folder.rglob("*"))
        if path.is_file() or not any(path.iterdir())
    }
