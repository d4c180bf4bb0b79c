"""The chapter and the figures of the frame."""
