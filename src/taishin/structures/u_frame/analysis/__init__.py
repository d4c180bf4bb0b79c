"""The geometry, the plane model and the loads of the frame."""
