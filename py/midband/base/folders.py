"""The user's own folders, on the desktop. `XDG_DATA_HOME` and `XDG_CACHE_HOME` move them."""

from pathlib import Path

from platformdirs import user_cache_path, user_data_path

from .errors import InputError


def fcc_pack_folder() -> Path:
    """Where `midband update` leaves its pack."""
    return user_data_path("midband", appauthor=False) / "fcc"


def existing_fcc_pack() -> Path:
    """The same, provided that there is a pack in it."""
    folder = fcc_pack_folder()
    if not (folder / "index.json").is_file():
        raise InputError(f"there is no FCC data in {folder} yet; `midband update` fetches it")
    return folder


def cache_folder() -> Path:
    """Where downloads are kept. Clearing it costs only time."""
    return user_cache_path("midband", appauthor=False)


def practice_folder() -> Path:
    """The practice area's pack: in the wheel, or else among a checkout's static files."""
    package = Path(__file__).parents[1]
    in_the_wheel = package / "practice"
    return in_the_wheel if in_the_wheel.is_dir() else package.parents[1] / "static" / "practice"
