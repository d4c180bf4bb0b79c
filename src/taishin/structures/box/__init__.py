"""A buried frame, such as a box culvert (暗渠) or a pump station (機場)."""
