"""A prestressed tank (PC 水槽)."""
