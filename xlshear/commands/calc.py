"""xlshear calc: recalculate a workbook without Excel."""

from collections.abc import Sequence
from pathlib import Path

import click

MOST_LISTED = 50


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="OUT", help="Write here and leave FILE alone.")
@click.option("--values", is_flag=True, help="Write a copy with no formulas, for a checker who has no xlshear.")
@click.option("--force", is_flag=True, help="Replace OUT if it exists.")
def calc(file: Path, output: Path | None, values: bool, force: bool) -> None:
    """Recalculate a workbook without Excel.

    FILE is an .xlsx or .xlsm. Its stored results are updated in place; its formulas, charts and styles are kept.
    A formula that fails gets an error value and is listed with the reason, and the exit status is then 1.
    """
    from xlshear.hosts.headless import recalculate

    result = recalculate(file, output, values=values, overwrite=force)
    list_some([f"Note: {note}" for note in result.notes], 10)
    list_some(result.problems)
    count = len(result.problems)
    outcome = f", with {count:,} problem{'s' if count > 1 else ''}" if count else ""
    click.echo(f"Calculated {result.formulas:,} formula{'' if result.formulas == 1 else 's'}{outcome}: {result.path}")
    if count:
        raise SystemExit(1)


def list_some(lines: Sequence[object], most: int = MOST_LISTED) -> None:
    for line in lines[:most]:
        click.echo(str(line), err=True)
    if len(lines) > most:
        click.echo(f"... and {len(lines) - most:,} more.", err=True)
