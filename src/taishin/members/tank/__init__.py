"""A cylindrical tank of prestressed concrete."""
