"""The barrel (函渠) of a sluiceway, lengthwise: R2 6.4.4 and 6.5.4."""
