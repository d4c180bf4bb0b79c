"""The analysis of a prestressed tank."""
