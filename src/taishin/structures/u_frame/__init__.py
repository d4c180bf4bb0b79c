"""U-shaped and box gates (U形・箱形): piers that members join into one frame across the flow."""
