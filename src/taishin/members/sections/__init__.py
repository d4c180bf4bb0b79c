"""Reinforced concrete sections, from the drawing to their strengths."""
