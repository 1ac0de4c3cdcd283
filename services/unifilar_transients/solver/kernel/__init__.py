"""The compiled time loop. It works in place on the tables of `records`, and cannot allocate."""
