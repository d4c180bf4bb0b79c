"""A reach (一連区間): the rows of a batch along their river, with the lengths that fail and the longitudinal profile."""
