"""Setting a drawing on paper: its scale, its dimension lines and symbols, and a clear place for each text.
A chart is set with the same shapes, on axes.

The PDF, Word, HTML, DXF and the workbench all show this one layout.
"""
