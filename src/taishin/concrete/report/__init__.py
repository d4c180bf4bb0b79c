"""Sections and materials in the report."""

from taishin.concrete.report.plate_drawings import plate_bar_table, plate_panel
from taishin.concrete.report.section_drawings import bar_figure, section_figure, sections_figures
from taishin.concrete.report.tables import bar_table, material_tables

__all__ = [
    "bar_figure",
    "bar_table",
    "material_tables",
    "plate_bar_table",
    "plate_panel",
    "section_figure",
    "sections_figures",
]
