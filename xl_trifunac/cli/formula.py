"""The command that works out one formula."""

import typer

from .options import say

app = typer.Typer()


@app.command("eval")
def evaluate(formula: str) -> None:
    """Print a formula's value or table, and its check. For example: eval "=PEAK_ACC(6.5,30,0)"."""
    from .description import describe

    found = describe(formula)
    say([*found.lines, *(f"Check: {verdict}" for verdict in found.verdicts)])
    raise typer.Exit(int(found.failed))
