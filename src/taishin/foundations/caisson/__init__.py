"""Caissons and wells (ケーソン、井筒): a beam in the ground, on six kinds of elasto-plastic spring."""
