"""A rectangular frame in the ground, per metre of its length: a culvert or a pump station."""
