"""Plane-strain finite elements for ground, in kN and m. x is horizontal and z points up."""
