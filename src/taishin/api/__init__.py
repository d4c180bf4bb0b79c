"""The public functions. What `taishin.__all__` names is kept for good; everything else is internal."""
