"""Commands that regenerate the workbooks and the figures in the docs."""
