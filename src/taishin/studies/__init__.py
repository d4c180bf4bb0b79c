"""Many results side by side: editions, uncertain inputs, retrofit options and inventories."""
