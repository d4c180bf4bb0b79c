"""A boring as engineers keep it in CSV or Excel: a title block, and one or more tables by depth."""
