"""Many facilities or borings: each row is packed into a job, run somewhere, stored, and ranked."""
