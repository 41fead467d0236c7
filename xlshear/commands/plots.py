"""The --plot option that commands share."""

from pathlib import Path

from xlshear.errors import InputError

IMAGE_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


def plot_format(plot: Path | None) -> str:
    """The image format that the file's ending asks for."""
    image_format = plot.suffix[1:].lower() if plot else "png"
    if image_format not in IMAGE_FORMATS:
        raise InputError(f"--plot: {plot} is not an image's name. End it with .png, .svg or .pdf.")
    return image_format
