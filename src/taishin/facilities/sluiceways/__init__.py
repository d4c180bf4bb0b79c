"""The parts of a sluiceway that join one kind of structure to another."""
