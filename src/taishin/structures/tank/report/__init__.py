"""The chapters and drawings of a prestressed tank."""
