"""The chapters that belong to one kind of facility, and not to a structure that it is made of."""
